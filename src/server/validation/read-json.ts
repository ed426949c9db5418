import type { Schema } from '../../schema/index.js'
import { longIntegers } from '../../schema/index.js'
import { LIMITS } from './limits.js'

export const TOO_DEEP = `It nests deeper than the limit of ${LIMITS.nesting} levels`
const TOO_MANY = `It holds more than the limit of ${LIMITS.values} values`

function scan(text: string, mostValues: number): string | undefined {
  let depth = 0
  let values = 1
  let inString = false
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (inString) {
      if (character === '\\') at++
      else if (character === '"') inString = false
    } else if (character === '"') inString = true
    else if (character === ']' || character === '}') depth--
    else if (character === ',') values++
    else if (character === '[' || character === '{') {
      if (++depth > LIMITS.nesting) return TOO_DEEP
      if (text[at + 1] !== ']' && text[at + 1] !== '}') values++
    }
  }
  return values > mostValues ? TOO_MANY : undefined
}

/** Validation recurses, so JSON is refused before its nesting can overflow the stack. */
export const nestingProblem = (text: string): string | undefined =>
  scan(text, Number.POSITIVE_INFINITY)

/** The limit that a client's JSON is past, if any. */
export const excessOf = (text: string): string | undefined => scan(text, LIMITS.values)

function checkLimits(text: string): void {
  const problem = excessOf(text)
  if (problem) throw new SyntaxError(problem)
}

export function readJson(text: string, schema?: Schema): unknown {
  checkLimits(text)
  return longIntegers.parse(text, schema)
}

/** Reads an RPC message. Its long integers stay marked until the schema of its params is known. */
export function readEnvelope(text: string): unknown {
  checkLimits(text)
  return JSON.parse(longIntegers.markText(text))
}
