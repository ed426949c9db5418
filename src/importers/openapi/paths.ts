const PLACEHOLDER = /\{([^{}]+)\}/g

/** `{path=**}`, `{name=shelves/*}`, `{+path}`, `{*path}`, `{proxy+}`, `{path:path}`, `{path:.*}`. */
const SPANS_SEGMENTS = /^[+*].|^[^:]+\+$|=.*(\*\*|\/)|:(path|\.[*+])$/

/** Segments of plain text or of one plain parameter, none of them twice. */
const USUAL_PATH = /^(?:\/(?:[\w.~-]*|(\{\w+\})(?!.*\1)))+$/

/** Some documents tell operations apart by a query or a fragment, which is no part of the path. */
export const withoutQuery = (template: string): string => template.replace(/(\{[?&#]|[?#]).*/s, '')

/**
 * Drops the marks of URI templates and of gateways: `{+name}`, `{name*}`, `{proxy+}`, `{id:\d+}`.
 */
export const bareName = (name: string): string => name.replace(/^[+*]|[+*]$|[:=].*/g, '') || name

export const placeholdersOf = (template: string): string[] =>
  [...template.matchAll(PLACEHOLDER)].map(([, name]) => bareName(name as string))

/**
 * An OpenAPI path in the DSL's syntax. A parameter that comes twice is numbered the second time.
 */
export function convertPath(template: string): string {
  if (USUAL_PATH.test(template)) return template.replace(PLACEHOLDER, ':$1')
  const pieces = withoutQuery(template).split(PLACEHOLDER)
  const names = new Set<string>()
  const path = pieces.map((piece, index) => {
    if (index % 2 === 0) return piece.replace(/[:{\\]/g, '\\$&')
    let name = bareName(piece)
    for (let copy = 2; names.has(name); copy++) name = `${bareName(piece)}${copy}`
    names.add(name)
    const isPlain = /^\w+(-\w+)*$/.test(name) && /^([/.:,;()]|$)/.test(pieces[index + 1] as string)
    const param = isPlain ? `:${name}` : `:{${name}}`
    return SPANS_SEGMENTS.test(piece) ? `${param}**` : param
  })
  return path.join('').replace(/^(?!\/)/, '/')
}

/** Equal for paths that a router cannot tell apart. */
export const routeShape = (template: string): string =>
  `/${withoutQuery(template).replace(PLACEHOLDER, '{}')}`.replace(/\/+/g, '/')
