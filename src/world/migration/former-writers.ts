import { valueAt } from '../../objects.js'
import { turnSwitch } from '../commands/switches.js'
import type { Binding, SwitchBinding } from '../model/index.js'
import { Positions } from '../queries/switches.js'
import { Collection, type Session } from '../store/collection.js'
import type { Table } from '../store/tables.js'
import type { Addresses } from './addresses.js'
import type { Transfer } from './move-records.js'

// Version 0.1 stored the writes of some paths under a resource that they no longer show. Its files
// do not say through which path a record came, so each path gets all that it may have written.

/** The rows of a table that other resources need a copy of. */
export function copiesOf(table: Table, writers: readonly Binding[]): Transfer[] {
  const ofRecords = writers.filter(
    ({ action, ancestors }) => action !== 'switch' && ancestors.length <= table.parent.length,
  )
  const resources = new Set(ofRecords.map(({ resource }) => resource))
  return [...resources].map((resource) => {
    const own = ofRecords.filter((writer) => writer.resource === resource)
    const onlyCreates = own.every(({ action }) => action === 'create')
    const rows = [...table.rows].filter(([, row]) => !onlyCreates || (row.isCreated && row.value))
    return { table: { ...table, rows: new Map(rows) }, resource, writer: own[0] }
  })
}

/** The write that turns a switch on, where `PUT /user/following/ann` once stored a record. */
export function switchAmong(writers: readonly Binding[]): SwitchBinding | undefined {
  const switches = writers.filter((writer): writer is SwitchBinding => writer.action === 'switch')
  return switches.find(({ turn }) => turn !== 'off') ?? switches[0]
}

/** Turns the default user's switch on for each stored row, and off for each deleted one. */
export function turnSwitchesOf(
  session: Session,
  addresses: Addresses,
  table: Table,
  { resource, switch: turned, position }: SwitchBinding,
): void {
  const parentIds = table.parent.slice(0, addresses.successorOf(table.resource)?.parents.length)
  for (const [rowId, { value }] of table.rows) {
    // The row of `PUT /repos/:owner/:repo/subscription` has no id of its own.
    const pathIds = [...parentIds, rowId].filter((id) => id !== '')
    if (pathIds.length !== resource.parents.length + 1) continue
    const [, ...ids] = addresses.currentOf([resource.name, ...pathIds])
    const records = new Collection(session, resource, ids)
    const id = ids.at(-1) ?? ''
    const isDeleted = records.rows.has(id) && !records.isListed(id)
    const isOn = value !== undefined && !(position && valueAt(value, position.path) === false)
    if (!isDeleted) turnSwitch(new Positions(records, turned), id, isOn)
  }
}
