import { cached } from '../../caching.js'

export const DIGITS = '0123456789'
export const HEX = `${DIGITS}abcdef`
export const UPPERCASE = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'
export const BASE36 = DIGITS + UPPERCASE.toLowerCase()
export const ALPHANUMERIC = BASE36 + UPPERCASE

/** Lower-case ASCII words joined by hyphens. Empty for text in another script. */
export const slugify = (text: string): string =>
  /^[a-z\d]+$/i.test(text)
    ? text.toLowerCase()
    : text
        .normalize('NFKD')
        .toLowerCase()
        .replaceAll('ß', 'ss')
        .replace(/[\u0300-\u036f']/g, '')
        .replace(/[^a-z\d]+/g, '-')
        .replace(/^-|-$/g, '')

const lists = new Map<string, readonly string[]>()

/**
 * The items of a word list, which is one text with `|` or a line break between them. That keeps the
 * tables short, and a list costs nothing until it is first split.
 */
export function wordsOf(list: string): readonly string[] {
  return lists.get(list) ?? cached(lists, list, () => list.trim().split(/\s*[|\n]\s*/))
}
