import { singular, snakeCase } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { withoutId } from '../ids/names.js'

/** A property that a list is filtered or sorted by. */
export interface Field {
  /** The keys that lead to it from the record: `['address', 'city']`. */
  path: string[]
  /** Where its value is an object, the keys that stand for that object, most telling first. */
  labels: string[]
}

const LABELS = ['name', 'title', 'id', 'uuid', 'slug', 'login', 'username', 'key', 'code']

/** These hold a record's own properties, so a query does not mention them. */
const WRAPPER = /^(attributes|properties|fields)$/

function fieldAt(path: string[], { shape }: Member): Field {
  const object = shape.element ?? shape
  return { path, labels: LABELS.map((label) => object.find(label)?.key ?? label) }
}

/** A query shortens names: `created` is `createdAt`, `owner` is `ownerId`, `ids` is `id`. */
function memberMeantBy(shape: Shape, words: string): Member | undefined {
  const spellings = [
    words,
    singular(words),
    `${words}s`,
    `${words}_id`,
    `${singular(words)}_id`,
    `${words}_at`,
    `is_${words}`,
    `${words}_count`,
  ]
  return spellings.map((spelling) => shape.find(spelling)).find(Boolean)
}

/** What is left of `address_city` within `address`. */
function wordsWithin(holder: Member, words: string): string | undefined {
  if (WRAPPER.test(holder.key)) return words
  return words.startsWith(holder.name) ? words.split(`${holder.name}_`)[1] : undefined
}

/** The property that a word in a query means: `created`, `ownerId`, `address.city`. */
export function findField(record: Shape, name: string): Field | undefined {
  const words = snakeCase(name)
  if (!words) return undefined
  const own = memberMeantBy(record, words)
  if (own) return fieldAt([own.key], own)
  for (const holder of record.members.values()) {
    const rest = wordsWithin(holder, words)
    const inner = rest ? memberMeantBy(holder.shape, rest) : undefined
    if (inner) return fieldAt([holder.key, inner.key], inner)
  }
  const embedded = record.find(withoutId(singular(words)))
  return embedded && fieldAt([embedded.key], embedded)
}
