/** Draws the next number in [0, 1). */
export type Random = () => number

const UINT32_RANGE = 2 ** 32

/** The place one step from another. Neighbouring steps land far apart. */
export function placeBelow(place: number, step: number): number {
  let hash = Math.imul(place ^ (place >>> 15), 0x2c1b3c6d) + Math.imul(step + 1, 0x9e3779b1)
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35)
  return hash ^ (hash >>> 16)
}

export function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  return hash
}

/**
 * A 32-bit name for where a value belongs, such as a seed, a route and an id. `7` and `'7'` are the
 * same part.
 */
export function placeOf(...parts: (string | number)[]): number {
  let place = 0
  for (const part of parts) place = placeBelow(place, hashText(String(part)))
  return place >>> 0
}

/**
 * One number in [0, 1) for one question about a place. It does not disturb the answer to any other.
 */
export const chanceAt = (place: number, question: number): number =>
  (placeBelow(place, question) >>> 0) / UINT32_RANGE

/** The numbers of a place: the same on every run and machine. */
export function randomAt(place: number): Random {
  let drawn = 0
  return () => chanceAt(place, drawn++)
}

/** A whole number from `min` to `max`, both included. */
export const integerAt = (place: number, min: number, max: number): number =>
  min + Math.floor(chanceAt(place, 0) * (max - min + 1))

export const pickAt = <T>(place: number, items: ArrayLike<T>): T =>
  items[integerAt(place, 0, items.length - 1)] as T

export function charactersAt(place: number, alphabet: string, length: number): string {
  const codes: number[] = []
  for (let index = 0; index < length; index++)
    codes.push(alphabet.charCodeAt((placeBelow(place, index) >>> 1) % alphabet.length))
  return String.fromCharCode(...codes)
}
