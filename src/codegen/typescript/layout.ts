export const LINE_WIDTH = 120
const INDENT = '  '

/** Source text that knows where it may wrap. */
export type Code = string | Sequence | Group

interface Sequence {
  parts: readonly Code[]
  /** On one line. Infinite for what must wrap. */
  width: number
}

export interface Item {
  code: Code
  /** Lines that go above it. */
  comment?: (width: number) => string[]
}

interface GroupStyle {
  /** Wraps even where it would fit. */
  isTall?: boolean
  /** Wraps rather than have what follows it on the line wrap. */
  wrapsFirst?: boolean
  /** Wraps as a paragraph does, with many items on a line. */
  fills?: boolean
  /** What ends an item's line. Default: a comma. */
  end?: string
}

interface Group extends GroupStyle {
  brackets: '{}' | '[]' | '()'
  items: readonly Item[]
  width: number
}

const widthOf = (code: Code): number => (typeof code === 'string' ? code.length : code.width)

function sequenceOf(parts: readonly Code[]): Code {
  let width = 0
  for (const part of parts) width += widthOf(part)
  return { parts, width }
}

/** The texts and groups of a sequence, and of those within it. */
function piecesOf(code: Code, pieces: (string | Group)[] = []): (string | Group)[] {
  if (typeof code === 'string' || !('parts' in code)) pieces.push(code)
  else for (const part of code.parts) piecesOf(part, pieces)
  return pieces
}

export const sequence = (...parts: Code[]): Code => sequenceOf(parts)

export const joined = (codes: readonly Code[], separator: string): Code =>
  sequenceOf(codes.map((code, index) => (index ? sequence(separator, code) : code)))

/** Items in brackets: on one line if they fit, else one a line. */
export function group(
  brackets: Group['brackets'],
  items: readonly Item[],
  style: GroupStyle = {},
): Code {
  if (!items.length) return brackets
  const inner = items.reduce(
    (sum, { code, comment }) => sum + (comment ? Infinity : widthOf(code) + 2),
    0,
  )
  const { isTall, wrapsFirst, fills, end } = style
  return {
    brackets,
    items,
    wrapsFirst,
    fills,
    end,
    width: isTall ? Infinity : inner + (brackets === '{}' ? 2 : 0),
  }
}

function flat(code: Code): string {
  if (typeof code === 'string') return code
  if ('parts' in code) return code.parts.reduce<string>((text, part) => text + flat(part), '')
  const pad = code.brackets === '{}' ? ' ' : ''
  const items = code.items.map((item) => flat(item.code)).join(code.end === '' ? '; ' : ', ')
  return code.brackets[0] + pad + items + pad + code.brackets[1]
}

/** Packs words into lines. A word that is too long gets a line of its own. */
export function fill(words: readonly string[], width: number): string[] {
  const lines: string[] = []
  for (const word of words) {
    const last = lines.at(-1)
    if (last !== undefined && last.length + word.length < width) {
      lines[lines.length - 1] = `${last} ${word}`
    } else lines.push(word)
  }
  return lines
}

function wrapped({ brackets, items, fills, end = ',' }: Group, outer: string): string {
  const indent = outer + INDENT
  const width = LINE_WIDTH - indent.length
  const newline = `\n${indent}`
  const lines = fills
    ? fill(
        items.map(({ code }) => flat(code) + end),
        width,
      )
    : items.map(
        ({ code, comment }) =>
          (comment ? comment(width).join(newline) + newline : '') +
          render(code, indent, end.length) +
          end,
      )
  return `${brackets[0]}${newline}${lines.join(newline)}\n${outer}${brackets[1]}`
}

/** The width of what must stay on a line after the group at `index`. */
function widthAfter(parts: readonly Code[], index: number, trailing: number): number {
  let width = 0
  for (let at = index + 1; at < parts.length && width <= LINE_WIDTH; at++) {
    const part = parts[at] as Code
    if (
      typeof part !== 'string' &&
      (!(parts[index] as Group).wrapsFirst || part.width > LINE_WIDTH / 2)
    ) {
      return width + 1
    }
    width += widthOf(part)
  }
  return width + trailing
}

/** Lays out code that starts a line. */
export function render(code: Code, indent = '', trailing = 0): string {
  if (indent.length + widthOf(code) + trailing <= LINE_WIDTH) return flat(code)
  const parts = piecesOf(code)
  let text = ''
  let column = indent.length
  for (const [index, part] of parts.entries()) {
    const fits =
      typeof part === 'string' ||
      column + part.width + widthAfter(parts, index, trailing) <= LINE_WIDTH
    text += fits ? flat(part) : wrapped(part, indent)
    column = fits ? column + widthOf(part) : indent.length + 1
  }
  return text
}
