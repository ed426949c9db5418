import type { Answer, Call } from '../pipeline/call.js'
import type { Next, Step } from '../pipeline/step.js'

/** The places in the list of resolvers, in the order in which they are asked. */
const RESOLVER_ORDER = [
  'forced',
  'mock',
  // Fails an unmocked call, with `fallback: 'error'`. A mock's `ctx.next()` starts after it.
  'unmocked',
  'recording',
  'proxy',
  'stream',
  'saved',
  'account',
  'token',
  'files',
  'world',
  'example',
  'fake',
] as const

export type ResolverName = (typeof RESOLVER_ORDER)[number]

/** One source of answers. */
export interface Resolver extends Step {
  /** Its place in the list. */
  name: ResolverName
  answer(call: Call, next: Next<ResolverName>): Promise<Answer>
}

/** Sorts resolvers by their places. Those with the same place keep their order. */
export function inOrder(resolvers: readonly Resolver[]): Resolver[] {
  return RESOLVER_ORDER.flatMap((name) => resolvers.filter((resolver) => resolver.name === name))
}
