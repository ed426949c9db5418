// `JSON.parse` keeps the last of two equal keys, and says nothing of the first.

/** A key that its object already has. */
export interface RepeatedKey {
  key: string
  offset: number
}

function isEscaped(text: string, offset: number): boolean {
  let backslashes = 0
  while (text[offset - backslashes - 1] === '\\') backslashes++
  return backslashes % 2 === 1
}

/** The offset of the quote that ends the string which starts at `start`. */
function endOfString(text: string, start: number): number {
  let end = text.indexOf('"', start + 1)
  while (isEscaped(text, end)) end = text.indexOf('"', end + 1)
  return end
}

/** At least the number of keys in the text: a string that starts with a colon counts too. */
function countKeyEnds(text: string): number {
  // A quote after a single backslash is inside a string, such as a description that shows JSON.
  const keyEnd = /"(?<![^\\]\\")\s*:/g
  let count = 0
  while (keyEnd.test(text)) count++
  return count
}

/** How many keys all the objects in a value have. */
export function countKeys(root: unknown): number {
  const waiting = [root]
  let count = 0
  while (waiting.length) {
    const value = waiting.pop()
    if (typeof value !== 'object' || value === null) continue
    const members = Object.values(value)
    if (!Array.isArray(value)) count += members.length
    for (const member of members) if (typeof member === 'object') waiting.push(member)
  }
  return count
}

function* scan(text: string): Generator<RepeatedKey> {
  const openObjects: Set<string>[] = []
  const landmark = /["{}]/g
  const colon = /\s*:/y
  while (landmark.test(text)) {
    const offset = landmark.lastIndex - 1
    if (text[offset] === '{') openObjects.push(new Set())
    else if (text[offset] === '}') openObjects.pop()
    else {
      const end = endOfString(text, offset) + 1
      landmark.lastIndex = end
      colon.lastIndex = end
      if (!colon.test(text)) continue
      const written = text.slice(offset + 1, end - 1)
      const key: string = written.includes('\\') ? JSON.parse(`"${written}"`) : written
      const keys = openObjects.at(-1)
      if (keys?.has(key)) yield { key, offset }
      keys?.add(key)
    }
  }
}

/**
 * The repeated keys of a valid JSON text.
 *
 * @param keyCount How many keys its parsed value has.
 */
export function repeatedKeys(text: string, keyCount: number): Iterable<RepeatedKey> {
  // Counting is much quicker than scanning, and clears most texts.
  return countKeyEnds(text) === keyCount ? [] : scan(text)
}
