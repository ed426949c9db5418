import { ownValue, type Values } from '../../objects.js'
import { forgetCredentials } from '../accounts/directory.js'
import { createRecord } from '../commands/create.js'
import { newId } from '../commands/new-id.js'
import { removeRecord } from '../commands/remove.js'
import { updateRecord } from '../commands/update.js'
import { checkRecords } from '../fixtures/check-fixtures.js'
import { type Flaw, flawsOfRecord } from '../fixtures/flaws.js'
import type { Resource } from '../model/index.js'
import { sampleParentIds, WholeListing } from '../queries/listing.js'
import { showRecord } from '../queries/show.js'
import { Collection, type Session } from '../store/collection.js'
import { isUsableId } from '../store/generated/ids.js'
import { invalidValues, WorldError } from '../store/world-error.js'
import { idInValue } from '../values/paths.js'
import { resolveParents, resolveTarget, type Target } from './targets.js'
import type { ResourceInfo, Within, World } from './types.js'

/** No request has validated the id here, so one that no record could have is not invented. */
function exists(collection: Collection, id: string): boolean {
  if (collection.isListed(id)) return true
  const { resource } = collection
  return !resource.isSingleton && isUsableId(resource.id, id) && collection.has(id)
}

function demand(collection: Collection, id: string): void {
  if (!exists(collection, id)) throw collection.notFound(id)
}

function refusal({ name }: Resource, flaws: Flaw[]): Error {
  return invalidValues(flaws.map((flaw) => ({ in: name, ...flaw })))
}

function idForNew(collection: Collection, values: Values): string {
  const { name, isSingleton, id } = collection.resource
  const chosen = isSingleton ? '' : id.property && idInValue(id, ownValue(values, id.property.key))
  if (chosen === undefined) return newId(collection)
  if (!collection.isListed(chosen)) return chosen
  const message = `${name} has a record with the id ${chosen} already; update it, or leave the id out`
  throw new WorldError('conflict', message)
}

function infoOf(session: Session, resource: Resource): ResourceInfo {
  const { name, path, id, shape, isSingleton, parents } = resource
  const parentIds = sampleParentIds(session, resource)
  const entries = parents.map(({ parameter }, position) => [parameter, parentIds[position] ?? ''])
  return {
    name,
    path,
    id: id.property?.key,
    schema: shape.schema,
    count: new WholeListing(new Collection(session, resource, parentIds)).length,
    isSingleton,
    parent: Object.fromEntries(entries),
  }
}

interface Reached {
  collection: Collection
  /** Gives a copy. Its type is worked out from the contract, by `World`. */
  show(id: string): never
}

/** @param values What is about to be written. It is checked, and may name the parents. */
function reach(session: Session, target: Target, within?: Within, values?: Values): Reached {
  const { resource, view } = resolveTarget(session.model, target)
  const flaws = values === undefined ? [] : flawsOfRecord(resource, values)
  if (flaws.length > 0) throw refusal(resource, flaws)
  const collection = new Collection(session, resource, resolveParents(resource, within, values))
  return { collection, show: (id) => structuredClone(showRecord(collection, id, view)) as never }
}

/**
 * The world as mocks and tests hold it.
 *
 * @param open Gives the session of the moment, which a reload or a change of scenario alters.
 */
export function createHandle<Api>(open: (isWriting: boolean) => Session): World<Api> {
  const reading = (): Session => open(false)
  const writing = (): Session => open(true)
  return {
    resources() {
      const session = reading()
      return session.model.resources().map((resource) => infoOf(session, resource))
    },
    list(target, options = {}) {
      const { collection, show } = reach(reading(), target, options)
      const { offset = 0, limit = Infinity } = options
      return new WholeListing(collection).slice(offset, offset + limit).map((id) => show(id))
    },
    count(target, within) {
      return new WholeListing(reach(reading(), target, within).collection).length
    },
    get(target, id, within) {
      const { collection, show } = reach(reading(), target, within)
      return exists(collection, String(id)) ? show(String(id)) : undefined
    },
    create(target, given, within) {
      const values = structuredClone(given ?? {}) as Values
      const { collection, show } = reach(writing(), target, within, values)
      const id = idForNew(collection, values)
      createRecord(collection, id, values)
      return show(id)
    },
    update(target, id, given, within) {
      const values = structuredClone(given) as Values
      const { collection, show } = reach(writing(), target, within, values)
      demand(collection, String(id))
      updateRecord(collection, String(id), values)
      return show(String(id))
    },
    remove(target, id, within) {
      const { collection } = reach(writing(), target, within)
      demand(collection, String(id))
      removeRecord(collection, String(id))
    },
    replace(target, records) {
      const { model, writes } = writing()
      const { resource } = resolveTarget(model, target)
      const given = resource.isSingleton ? records[0] : records
      const checked = checkRecords(resource, given, (flaw) => refusal(resource, [flaw]))
      writes.replace(resource.name, checked)
      if (resource.accounts) forgetCredentials(writes)
    },
    reset(target) {
      const { model, writes } = reading()
      const resource = target === undefined ? undefined : resolveTarget(model, target).resource
      writes.reset(resource?.name)
      if (resource?.accounts) forgetCredentials(writes)
    },
  }
}
