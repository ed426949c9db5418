import type { Values } from '../../objects.js'
import { ownValue, valueAt } from '../../objects.js'
import { pinsOf } from '../discovery/links.js'
import { keyIn, type Resource } from '../discovery/resource.js'
import { prune } from '../fit.js'
import { type Ids, isUsableId } from './ids.js'
import { namingOf, textOf } from './naming.js'
import type { Stock } from './stock.js'

// A seed is a record that was given and not generated: a fixture, or an example from the contract.

/** The records in the valid examples of a resource's reads. */
function examplesOf({ readers }: Resource): Values[] {
  return readers.flatMap(({ route, source }) => {
    const examples = Object.values(route.definition.examples ?? {})
    const found = examples.length ? source() : undefined
    return examples.flatMap(
      (example) => (found?.answer.accepts(example) && valueAt(example, found.path)) || [],
    )
  }) as Values[]
}

/** A fixture that names no parent is under each. */
function isUnderParent({ pristine, resource, pinned }: Stock, fixture: Values): boolean {
  return pinsOf(pristine.atlas, resource).every(({ member, link }) => {
    const name = (value: unknown): string | undefined =>
      link ? namingOf(link, value) : textOf(value)
    const given = name(ownValue(fixture, member.key))
    return given === undefined || given === name(pinned[member.key])
  })
}

/** A stock's seeds by id. Those without one take the first free ones of `ids`. */
export function seedsOf(
  stock: Stock,
  fixtures: readonly Values[] | undefined,
  ids: Ids,
): Map<string, Values> {
  const { resource, pristine } = stock
  const key = keyIn(resource, resource.shape)?.key
  const idOf = (record: Values): string | undefined =>
    resource.isSingleton ? '' : key && textOf(ownValue(record, key))
  const records =
    fixtures?.filter((fixture) => isUnderParent(stock, fixture)) ??
    (pristine.variant.examples ? examplesOf(resource) : [])
      .filter((example) => !idOf(example) || isUsableId(resource, idOf(example) as string))
      .map((example) => prune(example, resource.shape) as Values)
  const taken = new Set(records.map(idOf))
  const seeds = new Map<string, Values>()
  let row = 0
  const freeId = (): string | undefined => {
    const id = ids.at(row++)
    return id !== undefined && taken.has(id) ? freeId() : id
  }
  for (const record of records) {
    const id = idOf(record) ?? freeId()
    if (id !== undefined && !seeds.has(id)) seeds.set(id, record)
  }
  return seeds
}
