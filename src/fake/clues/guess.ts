import type { Make } from '../core/run.js'

/**
 * What a name gave, and how far to trust it. A `firm` guess is sure of the kind of value, as for
 * `email`. A `weak` one gives way to any better clue. With `none`, the name said nothing.
 */
export interface Guess<T> {
  make: Make<T>
  trust: 'firm' | 'weak' | 'none'
}

export const firm = <T>(make: Make<T>): Guess<T> => ({ make, trust: 'firm' })

export const weak = <T>(make: Make<T>): Guess<T> => ({ make, trust: 'weak' })

/** Keeps the values that are right already, so that only poor ones change. */
export function keepIf<T>(isRight: (value: T) => boolean, usual: Make<T>, other: Make<T>): Make<T> {
  return (place, scope) => {
    const value = usual(place, scope)
    return isRight(value) ? value : other(place, scope)
  }
}
