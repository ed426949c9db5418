import { placeOf } from '../../fake/index.js'
import type { Values } from '../../objects.js'
import type { Member } from '../../schema/index.js'
import type { LineKeys, RecordPart } from '../model/index.js'
import { currentRecord } from '../queries/show.js'
import type { Collection } from '../store/collection.js'
import { WorldError } from '../store/world-error.js'
import { textOf } from '../values/adapt.js'
import { objectsWithin } from '../values/parts.js'
import { nameIn, renamed } from '../values/references.js'
import { updateRecord } from './update.js'

export interface LineWrite {
  part: RecordPart
  keys: LineKeys
  /** What the path calls the line. A new one has no name. */
  name: string | undefined
  sent: Values
}

function productOf({ product }: LineKeys, line: Values): string | undefined {
  return product && nameIn(product, line[product.member.key])
}

function nameOf(keys: LineKeys, line: Values): string | undefined {
  return keys.isNamedByProduct ? productOf(keys, line) : textOf(keys.id && line[keys.id.key])
}

/** A client sends a `productId`, even where the line shows the whole product. */
function withProduct({ product }: LineKeys, sent: Values): Values {
  const key = product?.keyAmong(Object.keys(sent))
  if (!product || key === undefined || key === product.member.key) return sent
  return { ...sent, [product.member.key]: renamed(product, undefined, sent[key]) }
}

function newLineId(
  { generated, session }: Collection,
  id: Member,
  lines: readonly Values[],
): unknown {
  if (id.shape.kind === 'number')
    return 1 + Math.max(0, ...lines.map((line) => Number(line[id.key]) || 0))
  const place = placeOf(generated.series, id.key, session.writes.clock)
  return session.data.faker.make(id.schema, { place, name: id.key, examples: false }).value
}

/** A product that is there already gets no second line. Its quantity rises instead. */
function withLineAdded(
  collection: Collection,
  keys: LineKeys,
  lines: Values[],
  sent: Values,
): Values[] {
  const { id, quantity } = keys
  const product = productOf(keys, sent)
  const same = product && lines.find((line) => productOf(keys, line) === product)
  const piecesIn = (line: Values): number => Number((quantity && line[quantity.key]) ?? 1)
  const pieces = quantity && { [quantity.key]: piecesIn(sent) + (same ? piecesIn(same) : 0) }
  if (same) return lines.map((line) => (line === same ? { ...line, ...pieces } : line))
  const identity = id && { [id.key]: newLineId(collection, id, lines) }
  return [...lines, { ...sent, ...pieces, ...identity }]
}

function changedLines(collection: Collection, lines: Values[], write: LineWrite): Values[] {
  const { part, keys, name } = write
  const sent = withProduct(keys, write.sent)
  if (part.change === 'add') return withLineAdded(collection, keys, lines, sent)
  const named = lines.find((line) => nameOf(keys, line) === name)
  if (!named) {
    throw new WorldError('not-found', `The ${collection.noun} has no line ${name}`)
  }
  if (part.change === 'remove') return lines.filter((line) => line !== named)
  return lines.map((line) => (line === named ? { ...line, ...sent } : line))
}

/** Adds a line to a record such as a cart, edits one, or takes one out. */
export function updateLines(collection: Collection, id: string, write: LineWrite): void {
  const { member } = write.part
  const lines = objectsWithin(currentRecord(collection, id), [member])
  updateRecord(collection, id, { [member.key]: changedLines(collection, lines, write) })
}
