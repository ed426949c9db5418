/**
 * A piece of a path: `/jobs/:name\:pause` is the text `/jobs/`, the parameter `name` and the text
 * `:pause`.
 */
export interface PathToken {
  kind: 'text' | 'param' | 'alias'
  value: string
  /** A parameter that may hold slashes: `:path**`. */
  spansSegments?: boolean
}

/** The values of `{name}` placeholders in paths. */
export type Aliases = Readonly<Record<string, string | undefined>>

// A hyphen belongs to a name only between two of its characters, so that `:from-:to` holds two
// parameters.
const TOKEN = /\\(.)|:(?:\{([^}]+)\}|(\w+(?:-\w+)*))(?:\*\*)?|\{([^}]+)\}|[^\\:{]+|./gs

/**
 * `:name` or `:{any name}` is a parameter and `{name}` an alias; a backslash makes the next
 * character plain text. `:name**` may span several segments.
 */
export function parsePath(path: string): PathToken[] {
  const tokens: PathToken[] = []
  // Start-up reads thousands of paths before anything is optimised, when iterators are several
  // times slower.
  for (let match = TOKEN.exec(path); match; match = TOKEN.exec(path)) {
    const { 0: text, 1: escaped, 2: quoted, 3: name = quoted, 4: alias } = match
    const last = tokens.at(-1)
    if (name)
      tokens.push({
        kind: 'param',
        value: name,
        spansSegments: text.endsWith('**') || undefined,
      })
    else if (alias) tokens.push({ kind: 'alias', value: alias })
    else if (last?.kind === 'text') last.value += escaped ?? text
    else tokens.push({ kind: 'text', value: escaped ?? text })
  }
  return tokens
}

export const paramNames = (path: string): string[] =>
  parsePath(path).flatMap(({ kind, value }) => (kind === 'param' ? value : []))

/** Fills in a path's aliases, and leaves the rest of its syntax as it is. */
export const fillAliases = (
  path: string,
  aliasValue: (name: string) => string | undefined,
): string =>
  path.replace(TOKEN, (text, _escaped, _quoted, _name, alias) =>
    alias ? `/${aliasValue(alias) ?? ''}` : text,
  )

/** Writes a path out with its aliases and parameters in place. Repeated slashes collapse. */
export function fillPath(
  path: string,
  aliases: Aliases | undefined,
  param: (name: string, spansSegments?: boolean) => string,
): string {
  const pieces = parsePath(path).map(({ kind, value, spansSegments }) => {
    if (kind === 'param') return param(value, spansSegments)
    return kind === 'alias' ? `/${aliases?.[value]?.trim() ?? ''}` : value
  })
  const filled = `/${pieces.join('')}`.replace(/\/+/g, '/')
  return path.endsWith('/') ? filled : filled.replace(/(.)\/$/, '$1')
}

type NameEnd =
  | '/'
  | '.'
  | ','
  | ';'
  | '('
  | ')'
  | '\\'
  | '@'
  | '='
  | "'"
  | '+'
  | '~'
  | '*'
  | '{'
  | '!'
  | '$'
  | '&'
  | ' '

type Before<Text extends string, End extends string> = Text extends `${infer Head}${End}${string}`
  ? Head
  : Text

type CutName<Text extends string> = Text extends `${string}${NameEnd}${string}`
  ? CutName<Before<Text, NameEnd>>
  : Text extends `${infer Name}-`
    ? Name
    : Text

/** The names of a path's parameters. */
export type PathParamName<Path extends string> = Path extends `${infer Head}:${infer Rest}`
  ? Head extends `${string}\\`
    ? PathParamName<Rest>
    : Rest extends `{${infer Name}}${infer After}`
      ? Name | PathParamName<After>
      : Exclude<CutName<Before<Before<Rest, '/'>, ':'>>, ''> | PathParamName<Rest>
  : never
