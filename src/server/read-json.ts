import { LIMITS } from './limits.js'

/** Validation recurses, so JSON from a client is refused before its nesting can overflow the stack. */
export function nestingProblem(text: string): string | undefined {
  let depth = 0
  let inString = false
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (inString) {
      if (character === '\\') at++
      else if (character === '"') inString = false
    } else if (character === '"') inString = true
    else if (character === ']' || character === '}') depth--
    else if ((character === '[' || character === '{') && ++depth > LIMITS.nesting) {
      return `It nests deeper than the limit of ${LIMITS.nesting} levels`
    }
  }
  return undefined
}

export function readJson(text: string): unknown {
  const problem = nestingProblem(text)
  if (problem) throw new SyntaxError(problem)
  return JSON.parse(text)
}
