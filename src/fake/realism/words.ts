export const DIGITS = '0123456789'
export const HEX = `${DIGITS}abcdef`
export const UPPERCASE = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'
export const BASE36 = DIGITS + UPPERCASE.toLowerCase()
export const ALPHANUMERIC = BASE36 + UPPERCASE

/** `avatarURL`, `Avatar-Url` and `avatar_url` are one name to the rules. */
export const snakeCase = (name: string): string =>
  name.length <= 100 && /^[a-z\d]+(_[a-z\d]+)*$/.test(name)
    ? name
    : name
        .slice(-100)
        .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z]{2})/g, '$1$3_$2$4')
        .toLowerCase()
        .replace(/[^a-z\d]+/g, '_')
        .replace(/^_|_$/g, '')

export function singular(name: string): string {
  if (/(ss|us|is|news|series|species|(^|_)(os|dns|sms|tls|ios|aws))$/.test(name)) return name
  if (/(movie|cookie)s$/.test(name)) return name.slice(0, -1)
  return name
    .replace(/people$/, 'person')
    .replace(/ies$/, 'y')
    .replace(/(ss|x|ch|sh|status|alias)es$|s$/, '$1')
}

export const plural = (noun: string): string =>
  /[^aeiou]y$/.test(noun)
    ? `${noun.slice(0, -1)}ies`
    : /(s|x|ch|sh)$/.test(noun)
      ? `${noun}es`
      : `${noun}s`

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
