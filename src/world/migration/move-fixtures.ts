import type { Values } from '../../objects.js'
import type { Resource } from '../model/index.js'
import type { Writes } from '../store/writes.js'
import { textOf } from '../values/adapt.js'
import type { Addresses } from './addresses.js'
import { spareId, withId } from './current-row.js'
import type { MigrationNotes } from './notes.js'

/** Two lists of fixtures as one, in which no id is there twice. */
function joined(
  resource: Resource,
  first: readonly Values[],
  second: readonly Values[],
  onNewId: (from: string, to: string) => void,
): Values[] {
  // Under different parents, records may have the same id.
  const key = resource.parents.length === 0 ? resource.id.property?.key : undefined
  const idOf = (record: Values): string | undefined => key && textOf(record[key])
  const firstIds = new Set(first.map(idOf))
  const taken = new Set([...firstIds, ...second.map(idOf)])
  const added = second.map((record) => {
    const id = idOf(record)
    if (!id || !firstIds.has(id)) return record
    const spare = spareId(resource, id, (it) => taken.has(it))
    taken.add(spare)
    onNewId(id, spare)
    return withId(resource, spare, record)
  })
  return [...first, ...added]
}

/** What `world.replace()` was given, under the names that the resources have now. */
export function movedFixtures(
  { replacements }: Writes,
  addresses: Addresses,
  notes: MigrationNotes,
): Map<string, readonly Values[]> {
  const moved = new Map(replacements)
  for (const [name, records] of replacements) {
    const resource = addresses.successorOf(name)
    if (!resource || resource.name === name) continue
    const others = moved.get(resource.name)
    if (others && resource.isSingleton) continue
    const renumbering = `fixtures of "${name}" got new ids, since others in "${resource.name}" have theirs`
    const onNewId = (from: string, to: string): void => notes.addNewId(renumbering, from, to)
    moved.delete(name)
    moved.set(resource.name, joined(resource, others ?? [], records, onNewId))
    notes.add(`the fixtures of "${name}" are now those of "${resource.name}"`, records.length)
  }
  return moved
}
