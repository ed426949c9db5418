import { pickAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { wordsOf } from './words.js'

/** One of `a | b | c`. */
export function oneOf(choices: string): Make<string> {
  let items: readonly string[] | undefined
  return (place) => {
    items ??= wordsOf(choices)
    return pickAt(place, items)
  }
}
