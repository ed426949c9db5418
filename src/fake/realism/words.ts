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

/** A list written as one text, which keeps the tables short. */
export const listOf = (text: string): string[] => text.trim().split(/\s*[|\n]\s*/)
