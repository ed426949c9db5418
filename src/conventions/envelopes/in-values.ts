import { isPlainObject, isRecord, type Values, valueAt } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import { USUAL_ID } from '../ids/names.js'
import { findAttributes } from '../shapes/attributes.js'

// Envelopes around values whose schema may not tell of them.

const MAX_DEPTH = 3

export const ATTRIBUTES_PATH = ['data', 'attributes']

/** Whether a body is `{ data: { attributes } }`, for a record that has its values at the top. */
export function wrapsFlatRecord(body: Values, record: Shape): boolean {
  const isDeclared = record.members.has('data') || record.members.has('attributes')
  return !isDeclared && isPlainObject(valueAt(body, ATTRIBUTES_PATH))
}

/** The key under which a request's body holds a record, as in `{ user: { name } }`. */
export function recordKeyIn(body: Values, record: Shape): string | undefined {
  const attributes = findAttributes(record)?.shape
  const isKnown = (key: string): boolean =>
    record.members.has(key) || !!attributes?.members.has(key)
  const knownKeysIn = (object: Values): number => Object.keys(object).filter(isKnown).length
  // An id may stand beside the record: `{ id, data: { name } }`.
  const { [USUAL_ID]: _, ...beside } = body
  return Object.keys(body).find((key) => {
    const value = body[key]
    if (!isPlainObject(value) || isKnown(key)) return false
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
