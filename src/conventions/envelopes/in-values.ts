import { isPlainObject, isRecord, type Values } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import { USUAL_ID } from '../ids/names.js'

// Envelopes around values whose schema may not tell of them.

const MAX_DEPTH = 3

/** The key under which a request's body holds a record, as in `{ user: { name } }`. */
export function recordKeyIn(body: Values, record: Shape): string | undefined {
  const knownKeysIn = (object: Values): number =>
    Object.keys(object).filter((key) => record.members.has(key)).length
  // An id may stand beside the record: `{ id, data: { name } }`.
  const { [USUAL_ID]: _, ...beside } = body
  return Object.keys(body).find((key) => {
    const value = body[key]
    if (!isPlainObject(value) || record.members.has(key)) return false
    return knownKeysIn(value) > knownKeysIn(beside)
  })
}

/**
 * The objects in an answer that may be records, likeliest first: the first items of its outermost
 * list, and the answer with its envelopes. In a bare list of scalars, each stands for an id.
 */
export function recordsIn(answer: unknown, mostItems: number): Values[] {
  const objects: Values[] = []
  let level = [answer]
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const isList = (value: unknown): value is unknown[] =>
      Array.isArray(value) && value.length > 0 && (depth === 0 || isRecord(value[0]))
    objects.push(...level.filter(isRecord))
    const list = level.find(isList)
    if (list) {
      const items = list
        .slice(0, mostItems)
        .map((item) => (isRecord(item) ? item : { [USUAL_ID]: item }))
      // An object that has an id is no envelope, whatever lists it holds.
      const isInRecord = objects.some((object) => USUAL_ID in object)
      return isInRecord ? [...objects, ...items] : [...items, ...objects]
    }
    level = level.filter(isRecord).flatMap(Object.values)
  }
  return objects
}
