// Strings are found with `indexOf`, since a regular expression overflows its stack on long ones.
import type { TextMasking } from './mask.js'

/** A quote, a bracket, a comma, or a name as GraphQL writes it before a value. */
const LANDMARK = /["{}[\](),]|(?<![\w$])\$?(\w{1,100})\s{0,9}:/g
const COLON = /\s*:/y
const NUMBER = /\s*(-?\d[\d.]*(?:e[+-]?\d+)?)/iy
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

/** A string without its quotes, or a number, and where it stands in the text. */
interface Literal {
  start: number
  end: number
  content: string
  isNumber: boolean
}

/** An open bracket. */
interface Level {
  /** The key of the value that is being read. An item of a list has the list's. */
  key: string
  /** The credential's key that the bracket is under, if any. */
  container: string | undefined
  isList: boolean
  /** The halves of `{ name, value }`, which may come in either order. */
  pair: { secretName?: string; value?: Literal }
}

/**
 * Masks JSON or GraphQL: what is under a credential's key, at any depth, and credentials within
 * the other strings. All else stays as it was written, also in a text that is malformed.
 */
export function maskJson(text: string, masking: TextMasking): string {
  const replacements = new Map<Literal, string>()
  const outer: Level[] = []
  let level: Level = { key: '', container: undefined, isList: false, pair: {} }

  const secretKey = (): string | undefined =>
    masking.isSecretProperty(level.key) ? level.key : level.container

  function hide(literal: Literal, container?: string): void {
    const mask = masking.hide(literal.content, container)
    replacements.set(literal, literal.isNumber ? `"${mask}"` : mask)
  }

  function takeHalfOfPair(literal: Literal): void {
    const { key, pair } = level
    if (key.toLowerCase() === 'value') pair.value = literal
    else if (masking.namesSecret(key, literal.content)) pair.secretName = literal.content
    else return
    const { secretName, value } = pair
    if (secretName === undefined || !value) return
    if (!value.isNumber || masking.isSecretNumber(secretName)) hide(value)
  }

  function takeNumberAt(offset: number): void {
    const content = matchAt(NUMBER, text, offset)?.[1]
    if (!content) return
    const end = NUMBER.lastIndex
    const literal = { start: end - content.length, end, content, isNumber: true }
    if (masking.isSecretNumber(level.key, level.container)) hide(literal)
    takeHalfOfPair(literal)
  }

  function takeText(literal: Literal): void {
    const { content } = literal
    const key = secretKey()
    if (key !== undefined) hide(literal, key === level.container ? key : undefined)
    else if (masking.isBareToken(level.key, content)) hide(literal)
    else {
      const masked = masking.text(content)
      if (masked !== content) replacements.set(literal, JSON.stringify(masked).slice(1, -1))
    }
    takeHalfOfPair(literal)
  }

  function takeKey(key: string, valueAt: number): void {
    level.key = key
    takeNumberAt(valueAt)
  }

  /** Gives the offset after the string. */
  function takeString(at: number): number {
    const quote = text.startsWith(BLOCK_QUOTE, at) ? BLOCK_QUOTE : '"'
    const start = at + quote.length
    const end = endOfString(text, start, quote)
    const content = unescaped(text.slice(start, end))
    const after = end + quote.length
    if (matchAt(COLON, text, after)) takeKey(content, COLON.lastIndex)
    else if (content) takeText({ start, end, content, isNumber: false })
    return after
  }

  function takePunctuation(sign: string, after: number): void {
    if ('{[('.includes(sign)) {
      const isList = sign === '['
      outer.push(level)
      level = { key: isList ? level.key : '', container: secretKey(), isList, pair: {} }
    } else {
      if (sign !== ',') level = outer.pop() ?? level
      if (!level.isList) level.key = ''
    }
    if (level.isList && '[,'.includes(sign)) takeNumberAt(after)
  }

  let offset = 0
  for (let match = matchAt(LANDMARK, text, 0); match; match = matchAt(LANDMARK, text, offset)) {
    const [token, name] = match
    offset = match.index + token.length
    if (name) takeKey(name, offset)
    else if (token === '"') offset = takeString(match.index)
    else takePunctuation(token, offset)
  }
  return withReplacements(text, replacements)
}

function withReplacements(text: string, replacements: ReadonlyMap<Literal, string>): string {
  const pieces: string[] = []
  let copiedTo = 0
  const inOrder = [...replacements].sort(([a], [b]) => a.start - b.start)
  for (const [{ start, end }, replacement] of inOrder) {
    pieces.push(text.slice(copiedTo, start), replacement)
    copiedTo = end
  }
  return pieces.join('') + text.slice(copiedTo)
}
