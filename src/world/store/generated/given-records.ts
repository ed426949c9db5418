import { ownValue, type Values } from '../../../objects.js'
import type { Resource } from '../../model/index.js'
import { textOf } from '../../values/adapt.js'
import { idInValue } from '../../values/paths.js'
import { prune } from '../../values/prune.js'
import { nameIn } from '../../values/references.js'
import type { GeneratedCollection } from './generated-collection.js'
import { type IdSequence, isUsableId } from './ids.js'

// A given record is one that somebody wrote: a fixture, or an example in the contract.

function idOf(resource: Resource, record: Values): string | undefined {
  if (resource.isSingleton) return ''
  const { id } = resource.view
  return id && idInValue(resource.id, ownValue(record, id.key))
}

/** A fixture that names no parent is under each. */
function isUnderParent({ resource, parentValues }: GeneratedCollection, fixture: Values): boolean {
  return resource.parentProperties.every(({ member, reference }) => {
    const nameOf = (value: unknown): string | undefined =>
      reference ? nameIn(reference, value) : textOf(value)
    const given = nameOf(ownValue(fixture, member.key))
    return given === undefined || given === nameOf(parentValues[member.key])
  })
}

function usableExamples({ resource, data }: GeneratedCollection): Values[] {
  if (!data.variant.examples) return []
  const canBeRead = (example: Values): boolean => {
    const id = idOf(resource, example)
    return !id || isUsableId(resource.id, id)
  }
  return resource.examples.filter(canBeRead).map((it) => prune(it, resource.shape) as Values)
}

/** A collection's given records by id. Those without one take the first free ones of `sequence`. */
export function givenRecordsOf(
  collection: GeneratedCollection,
  fixtures: readonly Values[] | undefined,
  sequence: IdSequence,
): Map<string, Values> {
  const { resource } = collection
  const records =
    fixtures?.filter((fixture) => isUnderParent(collection, fixture)) ?? usableExamples(collection)
  const taken = new Set(records.map((record) => idOf(resource, record)))
  let row = 0
  const nextFreeId = (): string | undefined => {
    let id = sequence.at(row++)
    while (id !== undefined && taken.has(id)) id = sequence.at(row++)
    return id
  }

  const byId = new Map<string, Values>()
  for (const record of records) {
    const id = idOf(resource, record) ?? nextFreeId()
    if (id !== undefined && !byId.has(id)) byId.set(id, record)
  }
  return byId
}
