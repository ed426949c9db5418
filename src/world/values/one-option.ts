import type { Values } from '../../objects.js'
import { type Shape, shapeOf } from '../../schema/index.js'

/** The options of a union, and of the unions among them. */
function optionsWithin(union: Shape): Shape[] {
  const found = new Set([union])
  for (const shape of found) {
    for (const option of shape.options) found.add(shapeOf(option))
  }
  return [...found].filter(({ options }) => options.length === 0)
}

/**
 * A write may move a value to another option of its union, as from a card to a bank account. The
 * properties of the old option then have to go, or the merged value would fit none.
 */
export function withinOneOption(shape: Shape, merged: Values, written: Values): Values {
  if (!shape.isChoice || shape.accepts(merged)) return merged
  for (const option of optionsWithin(shape)) {
    const isKept = ([key]: [string, unknown]): boolean =>
      Object.hasOwn(written, key) || option.members.has(key) || !shape.members.has(key)
    const kept = Object.fromEntries(Object.entries(merged).filter(isKept))
    if (shape.accepts(kept)) return kept
  }
  return merged
}
