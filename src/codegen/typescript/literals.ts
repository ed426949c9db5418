import { type Code, group, sequence } from './layout.js'

/** What JSON leaves as it is, but would end a line or hide text in an editor. */
const INVISIBLE = /[\x7f-\x9f\u200b\u2028-\u202e\u2066-\u2069\ufeff]/g

export function quote(text: string): string {
  if (/^[ !#-&(-[\]-~]*$/.test(text)) return `'${text}'`
  const json = JSON.stringify(text).replace(
    INVISIBLE,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
  if (text.includes("'") && !text.includes('"')) return json
  return `'${json.slice(1, -1).replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))}'`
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

/** TypeScript refuses in a literal much that JavaScript allows, so a literal is for what even the `u` flag takes. */
function regExp({ source, flags }: RegExp): string {
  try {
    if (
      /^[ -~]+$/.test(source) &&
      !/\(\?<\w|\\[pPu]\{/.test(flags.includes('u') ? '' : source) &&
      new RegExp(source, 'u')
    ) {
      return `/${source}/${flags}`
    }
  } catch {}
  return `new RegExp(${[source, ...(flags ? [flags] : [])].map(quote).join(', ')})`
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
