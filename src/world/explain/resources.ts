import type { Deactivation, PropertyRole } from '../../conventions/index.js'
import { mapValues } from '../../objects.js'
import { jobStatusOf, type Resource } from '../model/index.js'
import { describeDerived, referencesThat } from './derived.js'
import { detailsFrom, inWords } from './lines.js'
import { describeSwitch } from './switches.js'
import type { Relation, ResourceExplanation } from './types.js'

function relationsOf({ parents, view }: Resource): Relation[] {
  const above = parents.flatMap(({ parameter, resource }): Relation[] =>
    resource ? [{ by: parameter, target: resource.name, kind: 'parent' }] : [],
  )
  const references = view.references.map(
    ({ member, target, isList }): Relation => ({
      by: member.key,
      target: target.name,
      kind: isList ? 'many' : 'one',
    }),
  )
  return [...above, ...references]
}

function describeIdentity({ id, isSingleton }: Resource): string {
  if (isSingleton) return 'none, as it is one record'
  return id.property ? `${id.property.key} (${id.convention})` : 'in the URL alone'
}

/** A role is told by its kind, so a new one needs no line here. */
function describeRole(role: PropertyRole): string {
  const { key } = role.member
  if (role.kind === 'initial') return `${key} (starts as ${String(role.value)})`
  return key === role.kind ? key : `${key} (${inWords(role.kind)})`
}

function describeDeactivation({ key, values }: Deactivation): string {
  return `${key} is ${values?.join(' or ') ?? 'set'}`
}

/** The lines about a resource, by label. */
const LINES: Record<string, (resource: Resource) => string[]> = {
  id: (resource) => [describeIdentity(resource)],
  count: ({ count }) => (count === undefined ? [] : [String(count)]),
  'for each': ({ parents }) => parents.map(({ parameter }) => parameter),
  references: ({ view }) => view.references.map((it) => `${it.member.key} → ${it.target.name}`),
  children: ({ view }) => view.nestedLists.map((it) => `${it.member.key} → ${it.target.name}`),
  unique: ({ uniqueNames }) => uniqueNames.map(({ key }) => key),
  'sign in by': ({ accounts }) =>
    [accounts?.email?.key ?? [], accounts?.username?.key ?? []].flat(),
  'no login if': ({ accounts }) => accounts?.deactivations.map(describeDeactivation) ?? [],
  roles: ({ roles }) => roles.map(describeRole),
  switches: ({ switches }) => switches.map(describeSwitch),
  'when polled': (resource) => [jobStatusOf(resource)?.steps.join(' → ') ?? ''],
  derived: ({ view }) => view.derived.map(describeDerived),
  'goes with': (resource) => referencesThat('remove', resource),
  'may lose': (resource) => referencesThat('clear', resource),
}

export function explainResource(resource: Resource): ResourceExplanation {
  const { name, path, id, isSingleton } = resource
  const details = detailsFrom(mapValues(LINES, (describe) => describe(resource)))
  return {
    name,
    path,
    id: id.property?.key,
    isSingleton,
    relations: relationsOf(resource),
    details,
  }
}
