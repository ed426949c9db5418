import { isPlainObject } from '../../objects.js'
import { inEnvelope, shownIn, type WorldAnswer } from '../answers/answer.js'
import { removeRecord } from '../commands/remove.js'
import { updateRecord } from '../commands/update.js'
import type { NamesAbove } from '../model/index.js'
import { idsNamedAbove, itemsAbove, nameOfItem } from '../queries/names-above.js'
import { currentRecord } from '../queries/show.js'
import { readBody } from '../requests/body.js'
import { type BoundRequest, idOf } from '../requests/target.js'
import type { Collection } from '../store/collection.js'

function sentNames({ binding, request, collection }: BoundRequest, above: NamesAbove): string[] {
  const { parsed } = readBody(binding.operation, request)
  const items = isPlainObject(parsed) ? parsed[above.member.key] : parsed
  return [items].flat().flatMap((item) => nameOfItem(collection, item) ?? [])
}

function namesAfter(bound: BoundRequest, above: NamesAbove): string[] {
  const { binding, collection } = bound
  const before = idsNamedAbove(collection, above)
  if (binding.action === 'create') return [...before, ...sentNames(bound, above)]
  if (binding.action !== 'delete') return sentNames(bound, above)
  const id = idOf(bound, binding.id)
  if (id !== undefined && !before.includes(id)) throw collection.notFound(id)
  const removed = id === undefined ? sentNames(bound, above) : [id]
  // A DELETE that names none takes them all.
  return removed.length > 0 ? before.filter((name) => !removed.includes(name)) : []
}

function setNames(collection: Collection, above: NamesAbove, names: readonly string[]): void {
  const { resource, member } = above
  const earlier = new Map(
    itemsAbove(collection, above).map((it) => [nameOfItem(collection, it), it]),
  )
  const itemFor = (name: string): unknown => {
    const record = currentRecord(collection, name)
    return member.accepts([record]) ? record : name
  }
  const items = names.map((name) => earlier.get(name) ?? itemFor(name))
  for (const [id, row] of collection.rows) {
    if (row.value && !names.includes(id)) removeRecord(collection, id)
  }
  updateRecord(collection.of(resource), collection.parentIds.at(-1) ?? '', { [member.key]: items })
}

/** Adds names to the record above, replaces them or takes them out, and answers with all it has. */
export function writeNames(bound: BoundRequest, above: NamesAbove): WorldAnswer {
  const { binding, collection } = bound
  const names = [...new Set(namesAfter(bound, above))]
  collection.session.writes.allOrNothing(() => setNames(collection, above, names))
  const { payload } = binding
  if (!payload) return { value: undefined }
  const records = names.map((name) => shownIn(bound, payload, name))
  return { value: inEnvelope(bound, payload, records) }
}
