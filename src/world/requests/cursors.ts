import type { Cursor } from '../queries/page.js'

// An opaque cursor is `a` for after or `b` for before, the record's index, a dot and its id.
const CURSOR = /^([ab])(\d+)\.(.*)$/s

/** Half of a surrogate pair cannot be put in a URL. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, '')
}

export function encodeCursor({ id, index, isBackward }: Required<Cursor>): string {
  const text = `${isBackward ? 'b' : 'a'}${index}.${wellFormed(id)}`
  const base64 = btoa(encodeURIComponent(text))
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

/** Nothing where the text is no cursor of ours. */
export function decodeCursor(text: string): Cursor | undefined {
  let decoded: string
  try {
    decoded = decodeURIComponent(atob(text.replaceAll('-', '+').replaceAll('_', '/')))
  } catch {
    return undefined
  }
  const [, side, index, id] = CURSOR.exec(decoded) ?? []
  return id === undefined ? undefined : { id, index: Number(index), isBackward: side === 'b' }
}
