import type { Callee } from './callees.js'
import type { Declaration } from './description.js'

export type Entries = readonly (readonly [string, Expression])[]

/** What is known of a route without reading its schemas. Plain data. */
export interface RouteHead {
  method: string
  path: string
  /** Makes it a stream. */
  transport?: string
  summary?: string
  description?: string
  tags?: readonly string[]
  deprecated?: boolean
  resource?: unknown
  /** Makes it a webhook, whose `path` means nothing. */
  webhook?: { event: string; callbackOf?: string; url?: string }
}

/** A piece of a contract's source, which `build` evaluates and `print` prints. */
export type Expression =
  | { kind: 'value'; value: unknown }
  | { kind: 'list'; items: readonly Expression[] }
  /**
   * `bases` are models whose properties a shape may repeat, so that it can be printed with
   * `extend`.
   */
  | { kind: 'record'; entries: Entries; bases?: readonly Declaration[] }
  | { kind: 'call'; callee: Callee; args: readonly Expression[] }
  | { kind: 'method'; target: Expression; name: string; args: readonly Expression[] }
  | { kind: 'reference'; to: Declaration }
  | { kind: 'documented'; inner: Expression; description?: string; deprecated?: boolean }
  /** With a `key`, `rest` may leave out the members that take work and are not asked for. */
  | { kind: 'route'; head: RouteHead; rest(key?: string): Entries }

/** JSON data, or a regular expression. */
export const value = (data: unknown): Expression => ({ kind: 'value', value: data })

export const list = (items: readonly Expression[]): Expression => ({ kind: 'list', items })

/** The members that are there, in order. */
export const entries = (members: Readonly<Record<string, Expression | undefined>>): Entries =>
  Object.entries(members).filter((entry): entry is [string, Expression] => entry[1] !== undefined)

/**
 * An object literal. Give keys that come from a document as entries, which keep `__proto__` a plain
 * key.
 */
export const record = (
  members: Entries | Readonly<Record<string, Expression | undefined>>,
): Expression => ({
  kind: 'record',
  entries: Array.isArray(members) ? members : entries(members as Record<string, Expression>),
})

export const optionalValue = (data: unknown): Expression | undefined =>
  data === undefined ? undefined : value(data)

/** An object literal, unless it would be empty. */
export const optionalRecord = (members: Entries): Expression | undefined =>
  members.length ? record(members) : undefined

/** `call('z.array', item)` is `z.array(item)`. */
export const call = (callee: Callee, ...args: Expression[]): Expression => ({
  kind: 'call',
  callee,
  args,
})

/** `method(schema, 'min', value(1))` is `schema.min(1)`. */
export const method = (target: Expression, name: string, ...args: Expression[]): Expression => ({
  kind: 'method',
  target,
  name,
  args,
})

/** Another declaration, by name. References may form cycles. */
export const reference = (to: Declaration): Expression => ({ kind: 'reference', to })

/** Words for people: a doc comment when printed, a schema's metadata when built. */
export const documented = (
  inner: Expression,
  description?: string,
  deprecated?: boolean,
): Expression =>
  description || deprecated ? { kind: 'documented', inner, description, deprecated } : inner

export const undocumented = (expression: Expression): Expression =>
  expression.kind === 'documented' ? expression.inner : expression

export function isCall(expression: Expression, callee: Callee): boolean {
  const bare = undocumented(expression)
  return bare.kind === 'call' && bare.callee === callee
}

/**
 * A `defineEndpoint` or `defineStream` whose other members (`input`, `response`, …) are made on
 * first use.
 *
 * @param makeRequest Makes `input`, `styles` and `accepts` apart, so that a look at the answer
 * lowers no request body.
 */
export function route(
  head: RouteHead,
  makeRest: () => Entries,
  makeRequest?: () => Entries,
): Expression {
  let request: Entries | undefined
  let others: Entries | undefined
  function rest(key?: string): Entries {
    if (key === undefined || /^(input|styles|accepts)$/.test(key)) request ??= makeRequest?.()
    others ??= makeRest()
    return [...(request ?? []), ...others]
  }
  return { kind: 'route', head, rest }
}
