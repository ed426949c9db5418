import { printable } from '../../printable.js'

/** Control characters could steer the terminal in which the page is printed. */
const withoutControls = (text: string): string => text.replace(/[^\t\r\n]+/g, printable)

/** Where a link may lead: to the web, to a mailbox, or to a path without a scheme. */
const SAFE_TARGET = String.raw`\s*<?(?:https?:|mailto:|[#?)]|[\w./~%-]+(?:[#?)>]|\s|$))`
const UNSAFE_LINK = new RegExp(String.raw`\](?=[(:])(?!.${SAFE_TARGET})`, 'gi')

/** Text that shows as it is written, on one line. */
export const plain = (text: unknown): string =>
  withoutControls(String(text ?? '').replace(/\s+/g, ' '))
    .replace(/[\\`*[\]<>|~&]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&')
    .trim()

/** A code span, with a fence longer than any run of backticks in it. */
export function code(value: unknown): string {
  const text = withoutControls(String(value).replace(/\s+/g, ' '))
  const fence = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1)
  return fence.length > 1 || !text ? `${fence} ${text} ${fence}` : fence + text + fence
}

/**
 * Descriptions are Markdown already. They keep their formatting, but cannot bring HTML, headings, open
 * fences or links that run code.
 */
export function prose(text: string | undefined): string {
  const pieces = withoutControls(text ?? '')
    .trim()
    .split(/(^```[^`\n]*\n[\s\S]*?^```$|(?<![\\`])`[^`\n]+`(?!`))/m)
  const defuse = (piece: string): string =>
    piece
      .replace(UNSAFE_LINK, '&#93;')
      .replace(/<(?!https?:)/g, '&lt;')
      .replace(/^#{1,6} +(.*)$/gm, '**$1**')
      .replace(/^( *)(```|~~~)/gm, '$1\\$2')
  return pieces.map((piece, index) => (index % 2 ? piece : defuse(piece))).join('')
}

/** A description for a cell of a table. */
export const phrase = (text: string | undefined): string => prose(text?.replace(/\s+/g, ' '))

/** Leaves out columns that are empty, and is nothing without rows. */
export function table(headings: string[], rows: string[][]): string {
  if (!rows.length) return ''
  const isUsed = (_: string, column: number): boolean => rows.some((row) => row[column])
  const line = (cells: string[]): string =>
    `| ${cells
      .filter(isUsed)
      .map((cell) => cell.replace(/(?<!\\)\|/g, '\\|'))
      .join(' | ')} |`
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n')
}

export const blocks = (...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join('\n\n')

/** A heading with what follows it; nothing where nothing follows. */
export const section = (heading: string, ...parts: string[]): string =>
  parts.some(Boolean) ? blocks(heading, ...parts) : ''
