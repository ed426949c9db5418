import { plural, singular, snakeCase } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { USUAL_ID, withoutId } from '../ids/names.js'
import { findRelationships, RELATIONSHIP_DATA } from '../shapes/attributes.js'

/** A property that a list is filtered or sorted by. */
export interface Field {
  /** The keys that lead to it from the record: `['address', 'city']`. */
  path: string[]
  /** Where its value is an object, the keys that stand for that object, most telling first. */
  labels: string[]
}

const LABELS = ['name', 'title', 'id', 'uuid', 'slug', 'login', 'username', 'key', 'code', 'value']

/** These hold a record's own properties, so a query does not mention them. */
const WRAPPER = /^(attributes|properties|fields|node)$/

/** These hold more of them, which a query may name with or without the holder. */
const DETAILS = /^(metadata|meta|details|info|data|spec|profile)$/

const MAX_DEPTH = 3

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
    `${singular(words)}_ids`,
    `${singular(words)}_list`,
    `${singular(words)}_names`,
    plural(words),
  ]
  return spellings.map((spelling) => shape.find(spelling)).find(Boolean)
}

/** `catalogBrandId` for `brand`, if no other reference ends so. */
function referenceEndingIn(shape: Shape, words: string): Member | undefined {
  const ending = `_${withoutId(words)}_id`
  const found = [...shape.members.values()].filter(({ name }) => name.endsWith(ending))
  return found.length === 1 ? found[0] : undefined
}

function fieldWithin(holder: Member, words: string, depth: number): Field | undefined {
  if (depth >= MAX_DEPTH) return undefined
  const inner = fieldIn(holder.shape.element ?? holder.shape, words, depth + 1)
  return inner && { ...inner, path: [holder.key, ...inner.path] }
}

/** `relationships.author.data`, for `author` and `author_id`. */
function relationshipField(record: Shape, words: string): Field | undefined {
  const holder = findRelationships(record)
  const relationship = holder && memberMeantBy(holder.shape, withoutId(words))
  const data = relationship?.shape.members.get(RELATIONSHIP_DATA)
  if (!holder || !relationship || !data) return undefined
  return { path: [holder.key, relationship.key, data.key], labels: [USUAL_ID] }
}

function fieldIn(shape: Shape, words: string, depth: number): Field | undefined {
  const members = [...shape.members.values()]
  const firstWithin = (holders: RegExp): Field | undefined =>
    members
      .filter(({ key }) => holders.test(key))
      .map((holder) => fieldWithin(holder, words, depth))
      .find(Boolean)

  const own = memberMeantBy(shape, words)
  // Beside a wrapper, `type` is the kind of the record, which is the same for all.
  const wrapped = !own || own.key === 'type' ? firstWithin(WRAPPER) : undefined
  if (wrapped) return wrapped
  if (own) return fieldAt([own.key], own)
  const related = relationshipField(shape, words)
  if (related) return related

  for (const holder of members) {
    const prefix = [holder.name, singular(holder.name), plural(holder.name)].find((it) =>
      words.startsWith(`${it}_`),
    )
    const inner = prefix && fieldWithin(holder, words.slice(prefix.length + 1), depth)
    if (inner) return inner
  }
  const referred = shape.find(withoutId(singular(words))) ?? referenceEndingIn(shape, words)
  return referred ? fieldAt([referred.key], referred) : firstWithin(DETAILS)
}

/** The property that a word in a query means: `created`, `ownerId`, `address.city`. */
export function findField(record: Shape, name: string): Field | undefined {
  const words = snakeCase(name)
  return words ? fieldIn(record, words, 0) : undefined
}
