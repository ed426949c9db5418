import { fillPath } from '../../contract/index.js'
import {
  type Declaration,
  declare,
  type Expression,
  route,
  undocumented,
  value,
} from '../../importers/index.js'

/** Where an endpoint, a stream or a service is. */
export interface Address {
  /** With `{name}` for a parameter. */
  path: string
  tags: readonly string[]
}

/** A member of a `define…({ … })` call, where it is plain data. */
function configured(expression: Expression, key: string): unknown {
  if (expression.kind === 'route') return expression.head[key as keyof typeof expression.head]
  const config = expression.kind === 'call' ? expression.args[0] : undefined
  const member =
    config?.kind === 'record' ? config.entries.find(([name]) => name === key)?.[1] : undefined
  return member?.kind === 'value' ? member.value : undefined
}

const braced = (path: string): string => fillPath(path, undefined, (name) => `{${name}}`)

export function addressOf(declaration: Declaration): Address | undefined {
  const expression = undocumented(declaration.expression())
  const path = declaration.role === 'definition' && configured(expression, 'path')
  if (typeof path !== 'string') return undefined
  return {
    path: braced(path),
    tags: (configured(expression, 'tags') as string[] | undefined) ?? [],
  }
}

/**
 * A pattern that starts with `/` fits that path and those below it, with `*` for any one segment.
 * Another is a tag.
 */
export function fits({ path, tags }: Address, pattern: string): boolean {
  if (!pattern.startsWith('/')) {
    return tags.some((tag) => tag.toLowerCase() === pattern.toLowerCase())
  }
  const segments = path.split('/').filter(Boolean)
  const wanted = pattern
    .replace(/\/\*\*$/, '')
    .split('/')
    .filter(Boolean)
  return wanted.every((segment, at) => {
    const actual = segments[at]
    if (actual === undefined) return false
    if (/^(:|\{)/.test(segment)) return actual.startsWith('{')
    return segment.endsWith('*') ? actual.startsWith(segment.slice(0, -1)) : actual === segment
  })
}

/**
 * Puts an alias, named after its first segment, in place of the first prefix that a route's path
 * starts with.
 */
export function withPrefix(declaration: Declaration, prefixes: readonly string[]): Declaration {
  const expression = declaration.expression()
  if (expression.kind !== 'route' || expression.head.webhook) return declaration
  const { head, rest } = expression
  const prefix = prefixes
    .map((given) => `/${given}`.replace(/\/+/g, '/').replace(/\/$/, ''))
    .find(
      (candidate) => /^[^:{}\\]+$/.test(candidate) && `${head.path}/`.startsWith(`${candidate}/`),
    )
  if (!prefix) return declaration
  const name = prefix.split('/')[1] as string
  const aliased = route({ ...head, path: `{${name}}${head.path.slice(prefix.length)}` }, () => [
    ...rest(),
    ['alias', value({ [name]: prefix })],
  ])
  return declare('definition', declaration.name, () => aliased)
}

/** The endpoint whose callback a declaration is, if it is one. */
export function calledBackBy(
  declaration: Declaration,
  definitions: readonly Declaration[],
): Declaration | undefined {
  const own = declaration.expression()
  const route = own.kind === 'route' ? own.head.webhook?.callbackOf : undefined
  if (route === undefined) return undefined
  return definitions.find((definition) => {
    const other = definition.expression()
    return other.kind === 'route' && `${other.head.method} ${other.head.path}` === route
  })
}
