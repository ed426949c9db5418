// Strings are found with `indexOf`, since a regular expression overflows its stack on long ones.
import type { TextMasking } from './mask.js'

/** A quote, a bracket, a comma, or a name as GraphQL writes it before a value. */
const LANDMARK = /["{}[\](),]|(?<![\w$])\$?(\w{1,100})\s{0,9}:/g
const COLON = /\s*:/y
const NUMBER = /\s*(-?\d[\d.]*)/y
const BLOCK_QUOTE = '"""'

function isEscaped(text: string, offset: number): boolean {
  let backslashes = 0
  while (text[offset - backslashes - 1] === '\\') backslashes++
  return backslashes % 2 === 1
}

/** Where the closing quote is. A text that was cut off has none, and its end counts. */
function endOfString(text: string, from: number, quote: string): number {
  let end = text.indexOf(quote, from)
  while (end >= 0 && isEscaped(text, end)) end = text.indexOf(quote, end + 1)
  return end < 0 ? text.length : end
}

function unescaped(content: string): string {
  if (!content.includes('\\')) return content
  try {
    return JSON.parse(`"${content}"`)
  } catch {
    return content
  }
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset
  return pattern.exec(text)
}

/**
 * Masks JSON or GraphQL: every string under a credential's key, at any depth, and credentials
 * within the other strings. All else stays as it was written, also in a text that is malformed.
 */
export function maskJson(text: string, masking: TextMasking): string {
  const pieces: string[] = []
  let copiedTo = 0
  const replace = (start: number, end: number, replacement: string): void => {
    pieces.push(text.slice(copiedTo, start), replacement)
    copiedTo = end
  }
  /** For each open bracket, the credential's key that it is under, if any. */
  const openKeys: (string | undefined)[] = []
  let secretKey: string | undefined

  function takeKey(key: string, valueAt: number): void {
    secretKey = masking.isSecretProperty(key) ? key : openKeys.at(-1)
    const number = masking.isSecretNumber(key) && matchAt(NUMBER, text, valueAt)?.[1]
    if (number)
      replace(NUMBER.lastIndex - number.length, NUMBER.lastIndex, `"${masking.hide(number)}"`)
  }

  /** Gives the offset after the string. */
  function takeString(at: number): number {
    const quote = text.startsWith(BLOCK_QUOTE, at) ? BLOCK_QUOTE : '"'
    const start = at + quote.length
    const end = endOfString(text, start, quote)
    const content = unescaped(text.slice(start, end))
    const after = end + quote.length
    if (matchAt(COLON, text, after)) {
      takeKey(content, COLON.lastIndex)
    } else if (content) {
      const isNested = secretKey === openKeys.at(-1)
      const masked =
        secretKey === undefined
          ? masking.text(content)
          : masking.hide(content, isNested ? secretKey : undefined)
      if (masked !== content) replace(start, end, JSON.stringify(masked).slice(1, -1))
    }
    return after
  }

  let offset = 0
  for (let match = matchAt(LANDMARK, text, 0); match; match = matchAt(LANDMARK, text, offset)) {
    const [token, name] = match
    offset = match.index + token.length
    if (name) takeKey(name, offset)
    else if (token === '"') offset = takeString(match.index)
    else if ('{[('.includes(token)) openKeys.push(secretKey)
    else {
      if (token !== ',') openKeys.pop()
      secretKey = openKeys.at(-1)
    }
  }
  return pieces.join('') + text.slice(copiedTo)
}
