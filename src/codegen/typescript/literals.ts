import { type Code, group, sequence } from './layout.js'

/** What JSON leaves as it is, but would end a line or hide text in an editor. */
const INVISIBLE = /[\x7f-\x9f\u200b\u2028-\u202e\u2066-\u2069\ufeff]/g

/** Printable ASCII without quotes or backslashes. */
const NEEDS_NO_ESCAPE = /^[ !#-&(-[\]-~]*$/
/** What changes when a JSON string is put in single quotes. */
const REQUOTED: Record<string, string> = { '\\"': '"', "'": "\\'" }

/** A string literal, in single quotes unless double ones spare an escape. */
export function quote(text: string): string {
  if (NEEDS_NO_ESCAPE.test(text)) return `'${text}'`
  const json = JSON.stringify(text).replace(
    INVISIBLE,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
  if (text.includes("'") && !text.includes('"')) return json
  const content = json.slice(1, -1).replace(/\\.|'/g, (found) => REQUOTED[found] ?? found)
  return `'${content}'`
}

/** A plain `__proto__:` would set the prototype. */
export function propertyKey(key: string): string {
  if (key === '__proto__') return `[${quote(key)}]`
  return /^([A-Za-z_$][\w$]*|0|[1-9]\d{0,8})$/.test(key) ? key : quote(key)
}

export const labelled = (key: string, code: Code): Code =>
  typeof code === 'string'
    ? `${propertyKey(key)}: ${code}`
    : sequence(`${propertyKey(key)}: `, code)

/**
 * TypeScript refuses in a literal much that JavaScript allows, so a literal is for what even the
 * `u` flag takes.
 */
function fitsLiteral({ source, flags }: RegExp): boolean {
  const isAscii = /^[ -~]+$/.test(source)
  const hasNewerSyntax = /\(\?<\w|\\[pPu]\{/.test(source)
  if (!isAscii || (hasNewerSyntax && !flags.includes('u'))) return false
  try {
    new RegExp(source, 'u')
    return true
  } catch {
    return false
  }
}

function regExp(pattern: RegExp): string {
  const { source, flags } = pattern
  if (fitsLiteral(pattern)) return `/${source}/${flags}`
  const args = flags ? [source, flags] : [source]
  return `new RegExp(${args.map(quote).join(', ')})`
}

/** JSON data, or a regular expression. */
export function literal(data: unknown): Code {
  if (typeof data === 'string') return quote(data)
  if (typeof data !== 'object' || data === null) return Object.is(data, -0) ? '0' : String(data)
  if (data instanceof RegExp) return regExp(data)
  if (Array.isArray(data)) {
    const items = data.map((item) => ({ code: literal(item) }))
    return group('[]', items, {
      fills: items.every(({ code }) => typeof code === 'string' && code.length < 40),
    })
  }
  const members = Object.entries(data).filter(([, member]) => member !== undefined)
  return group(
    '{}',
    members.map(([key, member]) => ({ code: labelled(key, literal(member)) })),
  )
}
