import { flatCase, nounOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'

// A resource name is a record's path without the version: `memos/1`. Its schema is a plain string,
// so only the words beside it tell: "Format: memos/{memo}".

const COLLECTION_BEFORE_ID = /(\w+)\\?\/(?:[{<*]|\[\^)/g
const SPEAKS_OF_NAME = /\bformat\b|\bform\b|resource name/i

/** What the records are called whose resource name a string holds, if it holds one. */
export function nounOfResourceName(shape: Shape): string | undefined {
  if (shape.kind !== 'string' || shape.format === 'uri' || shape.format === 'url') return undefined
  const { description } = shape
  const isAboutName = SPEAKS_OF_NAME.test(description) && !/:\/\/|\burl\b/i.test(description)
  const template = isAboutName ? description : shape.patterns.join(' ')
  const collection = [...template.matchAll(COLLECTION_BEFORE_ID)].at(-1)?.[1]
  return collection && nounOf(collection)
}

/** The property that holds a record's own resource name. */
export function findResourceName(record: Shape, noun: string): Member | undefined {
  const member = record.members.get('name')
  const named = member && nounOfResourceName(member.shape)
  return named && flatCase(named) === flatCase(noun) ? member : undefined
}
