import * as z from 'zod'
import type { Contract } from '../contract/contract.js'
import { isSchema, type Schema } from '../contract/schema.js'
import { CALLEES, takesShape } from './callees.js'
import type { Declaration, Description } from './description.js'
import type { Entries, Expression } from './expression.js'

type Of<Kind> = Extract<Expression, { kind: Kind }>

/** Past this many declarations within one another, the next is put off, so that no chain exhausts the stack. */
const MAX_NESTED_DECLARATIONS = 50

const built = new WeakMap<Declaration, unknown>()
const underway = new Set<Declaration>()

function buildDeclaration(declaration: Declaration): unknown {
  if (built.has(declaration)) return built.get(declaration)
  if (underway.has(declaration) || underway.size > MAX_NESTED_DECLARATIONS) {
    return z.lazy(() => buildDeclaration(declaration) as Schema)
  }
  underway.add(declaration)
  try {
    const result = evaluate(declaration.expression())
    built.set(declaration, result)
    return result
  } finally {
    underway.delete(declaration)
  }
}

const evaluateEntries = (entries: Entries): Record<string, unknown> =>
  Object.fromEntries(entries.map(([key, member]) => [key, evaluate(member)]))

/** Getters end cycles, and leave a model's neighbours unbuilt until its properties are read. */
function lazyShape(entries: Entries): object {
  const shape = {}
  for (const [key, member] of entries) {
    let schema: unknown
    Object.defineProperty(shape, key, {
      enumerable: true,
      configurable: true,
      get: () => (schema ??= evaluate(member)),
    })
  }
  return shape
}

const REST = Symbol('rest')

/** One getter serves every route, which keeps thousands of them cheap to make. */
const lazyMembers = (keys: string): PropertyDescriptorMap =>
  Object.fromEntries(
    `input styles accepts contentType errors auth roles origins ${keys}`.split(' ').map((key) => [
      key,
      {
        enumerable: true,
        get(this: { [REST](key: string): unknown }): unknown {
          return this[REST](key)
        },
      },
    ]),
  )

const LAZY_MEMBERS = {
  endpoint: lazyMembers('status response content headers examples alternatives'),
  stream: lazyMembers('events item server client replies'),
}

function lazyRoute({ head, rest }: Of<'route'>): object {
  let members: Map<string, unknown> | undefined
  const read = (key: string): unknown => {
    members ??= new Map()
    if (!members.has(key)) {
      const member = rest().find(([name]) => name === key)?.[1]
      members.set(key, member && evaluate(member))
    }
    return members.get(key)
  }
  const kind = head.transport ? 'stream' : 'endpoint'
  return Object.defineProperties(Object.assign({ kind, [REST]: read }, head), LAZY_MEMBERS[kind])
}

function document({ inner, description, deprecated }: Of<'documented'>): unknown {
  const result = evaluate(inner)
  // What is said of one use of a model does not hold for the model.
  if (isSchema(result) && inner.kind !== 'reference') {
    const words = { ...(description && { description }), ...(deprecated && { deprecated }) }
    z.globalRegistry.add(result, { ...z.globalRegistry.get(result), ...words })
  }
  return result
}

/** The value that an expression's printed source would have. */
export function evaluate(expression: Expression): unknown {
  switch (expression.kind) {
    case 'value':
      return expression.value
    case 'list':
      return expression.items.map(evaluate)
    case 'record':
      return evaluateEntries(expression.entries)
    case 'call': {
      const { callee, args } = expression
      if (takesShape(callee) && args[0]?.kind === 'record') return CALLEES[callee](lazyShape(args[0].entries))
      return CALLEES[callee](...args.map(evaluate))
    }
    case 'method': {
      const target = evaluate(expression.target) as Record<string, (...args: unknown[]) => unknown>
      return (target[expression.name] as (...args: unknown[]) => unknown)(...expression.args.map(evaluate))
    }
    case 'reference':
      return buildDeclaration(expression.to)
    case 'documented':
      return document(expression)
    case 'route':
      return lazyRoute(expression)
  }
}

/** A contract of a description's definitions. A route's schemas are built when they are first read. */
export const buildContract = ({ definitions }: Description): Contract =>
  Object.fromEntries(definitions.map((definition) => [definition.name, buildDeclaration(definition)]))
