import type { Values } from '../../objects.js'
import type { Resource } from '../model/index.js'
import { subsetName } from '../queries/few.js'
import type { Session } from '../store/collection.js'
import { sectionOf } from '../store/sections.js'
import type { Table } from '../store/tables.js'
import type { Address, Addresses } from './addresses.js'

// Likes, uploads, jobs and passwords are stored beside the records, and name them. Each follows its
// record here.

interface Entry {
  section: string
  key: string
  value: Values
}

const SWITCHES = sectionOf('switches', '')
const DELETED_KEYS = sectionOf('deleted keys', '')

function currentUserId(addresses: Addresses, users: Resource | undefined, id: unknown): string {
  return (users && addresses.currentOf([users.name, String(id)]).at(-1)) ?? String(id)
}

/** The key is the switch's name and the record's ids, as a path. */
function movedSwitch(addresses: Addresses, { section, key, value }: Entry): Entry {
  const [name = '', ...ids] = key.split('/').map(decodeURIComponent)
  const [resource = '', ...newIds] = addresses.currentOf([section.slice(SWITCHES.length), ...ids])
  const found = addresses.successorOf(resource)?.switches.find((it) => it.name === name)
  const users = [value.users ?? []].flat().map((id) => currentUserId(addresses, found?.users, id))
  return {
    section: SWITCHES + resource,
    key: [name, ...newIds].map(encodeURIComponent).join('/'),
    value: { ...value, users },
  }
}

/** The key lists the ids of the parents, then a property and the value that it had. */
function movedDeletedKey(addresses: Addresses, entry: Entry): Entry {
  const resource = addresses.successorOf(entry.section.slice(DELETED_KEYS.length))
  if (!resource) return entry
  const parts: string[] = JSON.parse(entry.key)
  const parentIds = addresses.currentIds(resource.parents, parts.slice(0, -2))
  const key = JSON.stringify([...parentIds, ...parts.slice(-2)])
  return { ...entry, section: DELETED_KEYS + resource.name, key }
}

function movedEntry(addresses: Addresses, entry: Entry): Entry {
  const { section, key, value } = entry
  if (section.startsWith(SWITCHES)) return movedSwitch(addresses, entry)
  if (section.startsWith(DELETED_KEYS)) return movedDeletedKey(addresses, entry)
  if (section === 'jobs') {
    return { ...entry, key: JSON.stringify(addresses.currentOf(JSON.parse(key))) }
  }
  if (section === 'files' && Array.isArray(value.record)) {
    return { ...entry, value: { ...value, record: addresses.currentOf(value.record as Address) } }
  }
  return entry
}

function movedIfReadable(addresses: Addresses, entry: Entry): Entry {
  try {
    return movedEntry(addresses, entry)
  } catch (error) {
    // A key that was edited by hand names no record.
    if (error instanceof SyntaxError || error instanceof URIError) return entry
    throw error
  }
}

/** Moves the entries of all sections. One whose new place is taken stays. Says how many moved. */
export function moveEntries({ writes }: Session, addresses: Addresses): number {
  const entries = [...writes.sections].flatMap(([section, values]) =>
    [...values].map(([key, value]) => ({ section, key, value })),
  )
  const moves = entries
    .map((from) => ({ from, to: movedIfReadable(addresses, from) }))
    .filter(({ from, to }) => JSON.stringify(from) !== JSON.stringify(to))
  const hasNewPlace = ({ from, to }: (typeof moves)[number]): boolean =>
    from.section !== to.section || from.key !== to.key

  // All leave first, since one may take the place of another.
  for (const { from } of moves.filter(hasNewPlace)) {
    writes.restoreEntry(from.section, from.key, undefined)
  }
  let count = 0
  for (const move of moves) {
    const isTaken = hasNewPlace(move) && writes.sections.get(move.to.section)?.has(move.to.key)
    const { section, key, value } = isTaken ? move.from : move.to
    writes.restoreEntry(section, key, value)
    if (!isTaken) count++
  }
  return count
}

/** Passwords and logins, under the ids that their users have now. */
export function withCurrentUsers({ model }: Session, addresses: Addresses, table: Table): Table {
  const userId = (id: unknown): string => currentUserId(addresses, model.accounts()?.resource, id)
  const rows = [...table.rows]
  if (table.resource === '@passwords') {
    const moved = new Map(rows.map(([id, row]) => [userId(id), row]))
    return moved.size === rows.length ? { ...table, rows: moved } : table
  }
  if (table.resource !== '@logins') return table
  const logins = rows.map(([login, row]) => {
    const value = row.value && { ...row.value, user: userId(row.value.user) }
    return [login, { ...row, value }] as const
  })
  return { ...table, rows: new Map(logins) }
}

/** A record that was created at `/playlists/3/tracks` stays there when the playlist gets another id. */
export function withCurrentSubsets({ model }: Session, addresses: Addresses, table: Table): Table {
  const currentName = (name: string): string => {
    const [subject = '', ...ids] = name.split('/')
    const binding = model.operations
      .filter(({ path }) => path.includes(subject))
      .map((operation) => model.bindingOf(operation))
      .find(
        (it) =>
          it?.resource.name === table.resource &&
          it.subject === subject &&
          it.ancestors.length === table.parent.length + ids.length,
      )
    if (!binding) return name
    const current = addresses.currentIds(binding.ancestors, [...table.parent, ...ids])
    return subsetName(subject, current.slice(table.parent.length))
  }
  const names = new Set([...table.rows.values()].flatMap(({ under }) => under ?? []))
  const currentNames = new Map([...names].map((name) => [name, currentName(name)]))
  const rows = [...table.rows].map(([id, row]) => {
    const under = row.under && currentNames.get(row.under)
    return [id, under === row.under ? row : { ...row, under }] as const
  })
  return { ...table, rows: new Map(rows) }
}
