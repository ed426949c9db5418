import { type PageField, pagingParametersOf } from '../../conventions/index.js'
import { mapValues } from '../../objects.js'
import type { Argument, Binding, Effect, FilterArgument, IdSource } from '../model/index.js'
import { detailsFrom, inWords, type Line } from './lines.js'
import { describeSwitchFilter, describeTurn } from './switches.js'
import type { Detail } from './types.js'

/** Every field that some kind of binding has. */
type AllOf<Union> = (Union extends unknown ? (it: Union) => void : never) extends (
  it: infer All,
) => void
  ? All
  : never
type WithoutAction<Kind> = Kind extends unknown ? Omit<Kind, 'action'> : never
type Fields = Partial<AllOf<WithoutAction<Binding>>>

const namesOf = (list: readonly Argument[]): string[] => [...new Set(list.map(({ name }) => name))]

function describeId(id: IdSource): string | undefined {
  switch (id.from) {
    case 'singleton':
      return id.isPersonal ? 'each user has their own' : undefined
    case 'caller':
      return "the caller's own record"
    case 'path':
      return `${id.argument.name} in the path`
    case 'reference':
      return `${id.reference.member.key} of the record above`
    case 'arguments':
      return namesOf(id.arguments).join(' or ')
    case 'values':
      return `the first with the given ${namesOf(id.arguments).join(' and ')}`
  }
}

function describeFilter({ name, across, filter, flags = [] }: FilterArgument): string[] {
  if (across)
    return [`${name} → ${across.filter.field.path.join('.')} of ${across.reference.member.key}`]
  if (!filter) return flags.map((it) => `${name}=${it.value} → ${it.isSet ? '' : 'not '}${it.flag}`)
  const property = filter.field.path.join('.')
  const isPlain = filter.operator === 'is'
  if (isPlain) return [property === name ? name : `${name} → ${property}`]
  return [`${name} → ${property} ${inWords(filter.operator)}`]
}

function describeEffect(effect: Effect): string {
  if (effect.kind === 'flip') return `${effect.member.key} to its opposite`
  if (effect.kind === 'reason') return `${effect.member.key} to the given reason`
  const value = effect.kind === 'set' ? JSON.stringify(effect.value) : 'now'
  return `${effect.member.key} to ${value}`
}

function describePageField(field: PageField, prefix = ''): string[] {
  const path = prefix + field.member.key
  if (field.kind === 'group') return field.fields.flatMap((it) => describePageField(it, `${path}.`))
  if (field.kind !== 'fact') return []
  return [path === field.fact ? path : `${path} (${inWords(field.fact)})`]
}

function describePaging({ paging }: Fields): string[] | undefined {
  if (!paging) return undefined
  const parameters = pagingParametersOf(paging).map(({ name }) => name)
  const roles = parameters.map((name) => {
    const [role] = Object.entries(paging).find(([, it]) => it?.name === name) ?? []
    return role === undefined || role === name ? name : `${name} (${role})`
  })
  return paging.page ? [...roles, `pages count from ${paging.firstPage}`] : roles
}

/** The lines about a binding, by label. A new field of a binding gets its line here. */
const LINES: Record<string, (binding: Fields) => Line> = {
  id: ({ id }) => id && describeId(id),
  within: ({ parents = [], narrowing }) => namesOf([...parents, ...(narrowing?.arguments ?? [])]),
  'named in': ({ narrowing }) => narrowing?.namedIn?.member.key,
  'found by': ({ narrowing }) =>
    narrowing?.inParts?.map(({ within, reference }) =>
      [...within, reference.member].map(({ key }) => key).join('.'),
    ),
  whose: ({ narrowing }) =>
    narrowing?.isByCaller &&
    `the caller's${narrowing.onlyIf ? `, if ${narrowing.onlyIf.name}` : ''}`,
  switch: describeTurn,
  only: ({ switchFilters }) => switchFilters?.map(describeSwitchFilter),
  envelope: ({ payload }) => payload?.path.join('.'),
  'each item in': ({ payload }) => payload?.wrapper?.path.join('.'),
  paging: describePaging,
  filters: ({ filters }) => filters?.flatMap(describeFilter),
  search: ({ searches }) => searches && namesOf(searches),
  sorting: ({ sorting }) => sorting && namesOf(sorting),
  shaping: ({ shaping }) => shaping && namesOf(shaping),
  'page facts': ({ pageFields = [], pageHeaders = [] }) =>
    [...pageFields, ...pageHeaders].flatMap((field) => describePageField(field)),
  'values of': ({ property }) => property?.key,
  'names in': ({ namesAbove: it }) => it && `${it.member.key} of ${it.resource.name}`,
  'a 404 unless': ({ flag }) => flag?.key,
  records: ({ batch }) => batch && `listed in ${batch.name}`,
  mask: ({ mask }) => mask?.name,
  sets: ({ effects, effectsOnAll }) => (effects ?? effectsOnAll)?.map(describeEffect),
  where: ({ where }) => where && `${where.member.key} is ${where.value}`,
  part: ({ part }) => part && `${part.relationship?.[0] ?? part.member.key} (${part.change})`,
  'also sets': ({ mirror }) => mirror && `${mirror.member.key} of ${mirror.resource.name}`,
  moves: ({ joinsParent }) => joinsParent && 'to the parent in the path',
  existing: ({ updatesListed }) => updatesListed && 'a record with the given id is changed',
  'copy of': ({ copies }) => copies && `${copies.name} in the path`,
  missing: ({ createsMissing }) => createsMissing && 'a missing record is made',
  answer: ({ idAnswer }) => idAnswer && 'the new id',
}

export function detailsOf(binding: Binding): Detail[] {
  return detailsFrom(mapValues(LINES, (describe) => describe(binding as Fields)))
}
