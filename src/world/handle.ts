import { definitionIn } from '../contract/contract.js'
import { ownValue, type Values } from '../objects.js'
import type { Shape } from '../schema/shape.js'
import { sampleParents } from './answers/situation.js'
import { pinsOf } from './discovery/links.js'
import { planFor } from './discovery/plan.js'
import type { Resource } from './discovery/resource.js'
import { checkRecords, flawsOfRecord, resourceNamed } from './fixtures.js'
import { createRecord, newId, removeRecord, updateRecord } from './records/changes.js'
import { Collection, type Session } from './records/collection.js'
import { isUsableId } from './records/ids.js'
import { listingOf } from './records/listing.js'
import { namingOf, textOf } from './records/naming.js'
import type { ResourceInfo, Within, World } from './types.js'
import { invalidValues, WorldError } from './world-error.js'

type Target = string | object

const mistake = (kind: 'unknown-resource' | 'missing-parent', message: string): WorldError =>
  new WorldError(kind, `world: ${message}`)

function resolveTarget(
  { pristine: { atlas } }: Session,
  target: Target,
): { resource: Resource; shape: Shape } {
  if (typeof target === 'string') {
    const resource = resourceNamed(atlas, target, (message) => mistake('unknown-resource', message))
    return { resource, shape: resource.shape }
  }
  const wanted = definitionIn(target)
  const isWanted = ({ method, path }: { method: string; path: string }): boolean =>
    wanted?.kind === 'endpoint' && wanted.method === method && wanted.path === path
  const route = [...atlas.tree.routes.values()].find(({ definition }) => isWanted(definition))
  const plan = route && planFor(atlas, route)
  if (plan) return { resource: plan.resource, shape: plan.payload?.record ?? plan.resource.shape }
  throw mistake(
    'unknown-resource',
    `${route ? route.path : 'what was given'} is no endpoint of a resource; give one that lists or reads its records`,
  )
}

/** The parents that are given, or that the record itself names. */
function parentsOf(
  session: Session,
  resource: Resource,
  { parent }: Within = {},
  values?: Values,
): string[] {
  return resource.parents.map((name, at) => {
    const pin = values && pinsOf(session.pristine.atlas, resource).find((it) => it.at === at)
    const named = pin && ownValue(values, pin.member.key)
    const value =
      textOf(ownValue(parent, name)) ?? (pin?.link ? namingOf(pin.link, named) : textOf(named))
    if (value !== undefined) return value
    throw mistake(
      'missing-parent',
      `${resource.name} is nested in ${resource.first.route.path}; pass { parent: { ${resource.parents.join(', ')} } }`,
    )
  })
}

/** No request has validated the id here, so one that no record could have is not invented. */
const isThere = (collection: Collection, id: string): boolean =>
  collection.isListed(id) ||
  (!collection.resource.isSingleton && isUsableId(collection.resource, id) && collection.has(id))

function demand(collection: Collection, id: string): void {
  if (!isThere(collection, id)) throw collection.notFound(id)
}

function infoOf(session: Session, resource: Resource): ResourceInfo {
  const { name, first, key, shape, isSingleton } = resource
  const values = sampleParents(session, resource)
  const parent = Object.fromEntries(resource.parents.map((param, at) => [param, values[at] ?? '']))
  const count = listingOf(new Collection(session, resource, values), false).length
  return {
    name,
    path: first.route.path,
    id: key?.key,
    schema: shape.schema,
    count,
    isSingleton,
    parent,
  }
}

/**
 * The world as mocks and tests hold it. What it gives out are copies.
 *
 * @param open Gives the session of the moment, which a reload or a change of scenario alters.
 */
export function createHandle<Api>(open: (isWriting: boolean) => Session): World<Api> {
  function reach(target: Target, isWriting: boolean, within?: Within, values?: Values) {
    const session = open(isWriting)
    const { resource, shape } = resolveTarget(session, target)
    const flaws =
      values === undefined ? [] : flawsOfRecord(session.pristine.atlas, resource, values)
    if (flaws.length) throw invalidValues(flaws.map((flaw) => ({ in: resource.name, ...flaw })))
    const collection = new Collection(
      session,
      resource,
      parentsOf(session, resource, within, values),
    )
    return {
      collection,
      show: (id: string): never => structuredClone(collection.show(id, shape)) as never,
    }
  }
  return {
    resources() {
      const session = open(false)
      return session.pristine.atlas.all().map((resource) => infoOf(session, resource))
    },
    list(target, options = {}) {
      const { collection, show } = reach(target, false, options)
      const { offset = 0, limit = Infinity } = options
      return listingOf(collection, false)
        .slice(offset, offset + limit)
        .map((id) => show(id))
    },
    count: (target, within) => listingOf(reach(target, false, within).collection, false).length,
    get(target, id, within) {
      const { collection, show } = reach(target, false, within)
      return isThere(collection, String(id)) ? show(String(id)) : undefined
    },
    create(target, given, within) {
      const values = structuredClone(given ?? {}) as Values
      const { collection, show } = reach(target, true, within, values)
      const { key, name, isSingleton } = collection.resource
      const chosen = isSingleton ? '' : key && textOf(ownValue(values, key.key))
      if (chosen !== undefined && collection.isListed(chosen))
        throw new WorldError(
          'conflict',
          `${name} has a record with the id ${chosen} already; update it, or leave the id out`,
        )
      const id = chosen ?? newId(collection)
      createRecord(collection, id, values)
      return show(id)
    },
    update(target, id, given, within) {
      const values = structuredClone(given) as Values
      const { collection, show } = reach(target, true, within, values)
      demand(collection, String(id))
      updateRecord(collection, String(id), values)
      return show(String(id))
    },
    remove(target, id, within) {
      const { collection } = reach(target, true, within)
      demand(collection, String(id))
      removeRecord(collection, String(id))
    },
    replace(target, records) {
      const session = open(true)
      const { resource } = resolveTarget(session, target)
      const given = resource.isSingleton ? records[0] : records
      const fail = (flaw: { path: (string | number)[]; message: string }): Error =>
        invalidValues([{ in: resource.name, ...flaw }])
      session.writes.replace(
        resource.name,
        checkRecords(session.pristine.atlas, resource, given, fail),
      )
    },
    reset(target) {
      const session = open(false)
      session.writes.reset(
        target === undefined ? undefined : resolveTarget(session, target).resource.name,
      )
    },
  }
}
