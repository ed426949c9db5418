import { cached } from '../../caching.js'
import type { Session } from '../store/collection.js'
import type { Table } from '../store/tables.js'
import type { Layout, Writes } from '../store/writes.js'
import { Addresses } from './addresses.js'
import { copiesOf, switchAmong, turnSwitchesOf } from './former-writers.js'
import type { History } from './history.js'
import { describeMisfits } from './misfits.js'
import { moveEntries, withCurrentSubsets, withCurrentUsers } from './move-entries.js'
import { movedFixtures } from './move-fixtures.js'
import { RecordMover, type Transfer } from './move-records.js'
import { MigrationNotes } from './notes.js'
import { setAsideUnfitIds } from './unfit-ids.js'

// Writes go by the name of their resource and by their id. A correction, a change of the contract
// or a release that guesses better may change either.

/** From now on records are stored as the model says. Those without a resource keep their layout. */
function adoptLayouts(writes: Writes, history: History): void {
  const names = writes.wholeTables().map(({ resource }) => resource)
  const former = new Map(names.map((name) => [name, writes.layoutOf(name)]))
  const current = new Map<string, Layout | undefined>()
  writes.layoutOf = (name) =>
    cached(current, name, () => history.layoutOf(name) ?? former.get(name))
  writes.correctedIds = history.correctedIds
}

const placesIn = (tables: readonly Table[]): string[] =>
  tables.flatMap(({ resource, parent, rows }) =>
    [...rows].map(([id, { under }]) => JSON.stringify([resource, parent, id, under])),
  )

function haveSamePlaces(before: readonly Table[], after: readonly Table[]): boolean {
  const places = new Set(placesIn(before))
  return placesIn(after).every((place) => places.has(place))
}

function migrate(session: Session, history: History): string[] {
  const { writes } = session
  const notes = new MigrationNotes()
  const addresses = new Addresses(session, history)
  const mover = new RecordMover(session, addresses, notes)
  const stored = writes.wholeTables().map((table) => {
    const writers = history.formerWritersOf(table.resource, writes.layoutOf(table.resource))
    return { table, writers }
  })

  const transfers: Transfer[] = []
  for (const { table, writers } of stored) {
    const resource = addresses.successorOf(table.resource)
    if (resource) transfers.push({ table, resource }, ...copiesOf(table, writers))
    else mover.keep(table)
  }
  mover.move(transfers)
  const tables = mover.result
    .map((table) => withCurrentUsers(session, addresses, table))
    .map((table) => withCurrentSubsets(session, addresses, table))
  const replacements = movedFixtures(writes, addresses, notes)
  const movedEntries = moveEntries(session, addresses)

  const switches = stored.flatMap(({ table, writers }) => {
    const binding = switchAmong(writers)
    return binding ? { table, binding } : []
  })
  for (const { table, binding } of switches) {
    const change = `the stored records of "${table.resource}" now turn the switch "${binding.switch.name}" of "${binding.resource.name}"`
    notes.add(change, table.rows.size)
  }
  const lines = notes.lines()
  const hasChanged =
    lines.length > 0 || movedEntries > 0 || !haveSamePlaces(writes.wholeTables(), tables)
  adoptLayouts(writes, history)
  if (hasChanged) writes.rewrite(tables, replacements)
  // These are ordinary writes, so they need the records in their new places.
  for (const { table, binding } of switches) turnSwitchesOf(session, addresses, table, binding)
  return lines
}

/** Brings what is stored in line with the model. Gives a line for each change and each misfit. */
export function fitWrites(writes: Writes, history: History, openSession: () => Session): string[] {
  if (writes.isEmpty) {
    adoptLayouts(writes, history)
    return []
  }
  // A migration is no news for streams and webhooks.
  const session = { ...openSession(), writes, onChange: () => {} }
  return [
    ...migrate(session, history),
    ...setAsideUnfitIds(history.model, writes),
    ...describeMisfits(history.model, writes),
  ]
}
