import { BoundedCache, cached } from '../../caching.js'
import { type Description, readDescription } from '../../conventions/index.js'
import type { Demands } from '../../schema/index.js'

/** A large document describes the same property in the same words in many models. */
const known = new BoundedCache<string, Description | undefined>({ maxSize: 2000 })

/** What the outermost description with any clue says. */
export function descriptionClues({ descriptions }: Demands, name: string): Description | undefined {
  for (const text of descriptions) {
    const said = cached(known, `${name} ${text}`, () => readDescription(text, name))
    if (said) return said
  }
  return undefined
}
