import { pickAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { listOf } from './words.js'

/** One of `a | b | c`. */
export function oneOf(choices: string): Make<string> {
  let items: string[] | undefined
  return (place) => {
    items ??= listOf(choices)
    return pickAt(place, items)
  }
}
