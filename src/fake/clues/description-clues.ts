import { type Description, readDescription } from '../../conventions/index.js'
import type { Demands } from '../../schema/index.js'

/** What the outermost description with any clue says. */
export function descriptionClues({ descriptions }: Demands, name: string): Description | undefined {
  for (const text of descriptions) {
    const said = readDescription(text, name)
    if (said) return said
  }
  return undefined
}
