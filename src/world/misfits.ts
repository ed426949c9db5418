import { toDotPath } from 'zod/v4/core'
import type { Values } from '../objects.js'
import { revive } from '../protocols/revive.js'
import { problemOf } from '../schema/verify.js'
import type { Atlas } from './discovery/atlas.js'
import type { Resource } from './discovery/resource.js'
import { flawsOfRecord } from './fixtures.js'
import type { Writes } from './records/writes.js'

function flawOf(
  atlas: Atlas,
  resource: Resource,
  record: Values,
  isWhole: boolean,
): string | undefined {
  const { schema } = resource.shape
  const flaw =
    flawsOfRecord(atlas, resource, record)[0] ??
    (isWhole && problemOf([schema], revive(schema, record)))
  return flaw ? `${toDotPath(flaw.path)}: ${flaw.message}` : undefined
}

/** A line for each resource with stored records that the contract, as it is now, has no place for. */
export function misfitsIn(engine: { atlas: Atlas }, { tables, replacements }: Writes): string[] {
  const stored = new Map<string, [label: string, record: Values, isWhole: boolean][]>()
  for (const [name, records] of replacements)
    stored.set(
      name,
      records.map((record, at) => [`fixture ${at + 1}`, record, false]),
    )
  for (const { resource, rows } of tables.values()) {
    const records = stored.get(resource) ?? []
    stored.set(resource, records)
    for (const [id, { value }] of rows)
      if (value) records.push([`id ${id || '(none)'}`, value, true])
  }
  return [...stored].flatMap(([name, records]) => {
    const resource = engine.atlas.named(name)
    if (!records.length) return []
    if (resource?.name !== name)
      return `the contract has no resource "${name}" any more; its stored records (${records.length}) are kept`
    const flaws = records.flatMap(([label, ...record]) => {
      const flaw = flawOf(engine.atlas, resource, ...record)
      return flaw ? `${label}, ${flaw}` : []
    })
    if (!flaws.length) return []
    return `stored records of "${name}" no longer fit the contract (${flaws.length}; the first is ${flaws[0]}). They are kept, and answers fake what does not fit`
  })
}
