import { isSchema, isVoid, ownTypeOf, type Schema, typeOf } from '../schema/index.js'
import type { RouteDefinition } from './contract.js'
import type { Reply } from './route.js'

export const asReply = (declared: Schema | Reply): Reply =>
  isSchema(declared) ? { response: declared } : declared

/**
 * Every answer that a route declares, by status, range or `default`. A stream's own success is not
 * among them.
 */
export function declaredReplies(route: RouteDefinition): Map<string, Reply> {
  const replies = new Map<string, Reply>()
  if (route.kind === 'endpoint') replies.set(String(route.status ?? 200), route)
  const others = {
    ...(route.kind === 'endpoint' ? route.alternatives : undefined),
    ...route.errors,
  }
  for (const [status, declared] of Object.entries(others)) {
    if (declared && !replies.has(status)) replies.set(status, asReply(declared))
  }
  return replies
}

/** The answer declared for a status: by its number, else its range, else `default`. */
export function replyFor(route: RouteDefinition, status: number): Reply | undefined {
  if (route.kind === 'endpoint' && status === (route.status ?? 200)) return route
  const replies = declaredReplies(route)
  return (
    replies.get(String(status)) ??
    replies.get(`${Math.floor(status / 100)}XX`) ??
    replies.get('default')
  )
}

/** A body that a reply may have. */
export interface Representation {
  contentType: string
  schema: Schema
}

function defaultContentType(schema: Schema): string {
  const type = ownTypeOf(schema)
  if (type === 'string' || type === 'template_literal') return 'text/plain'
  return typeOf(schema) === 'file' ? 'application/octet-stream' : 'application/json'
}

/** The bodies of a reply, in the order declared. Empty where it has none. */
export function representationsOf({
  response,
  contentType,
  content = {},
}: Reply): Representation[] {
  const own =
    response && !isVoid(response)
      ? [contentType ?? defaultContentType(response)]
          .flat()
          .map((type) => ({ contentType: type, schema: response }))
      : []
  return [
    ...own,
    ...Object.entries(content).map(([type, schema]) => ({ contentType: type, schema })),
  ]
}
