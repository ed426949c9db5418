import * as z from 'zod/v4'
import { BoundedCache, cached } from '../../caching.js'
import type { Contract } from '../../contract/index.js'
import { allowRepeatedModelNames, isSchema, type Schema } from '../../schema/index.js'
import { CALLEES, takesShape } from './callees.js'
import type { Declaration, Description } from './description.js'
import { type Entries, type Expression, undocumented } from './expression.js'

type Of<Kind> = Extract<Expression, { kind: Kind }>

/**
 * Past this many declarations within one another, the next is put off, so that no chain exhausts
 * the stack.
 */
const MAX_NESTED_DECLARATIONS = 50

const built = new WeakMap<Declaration, unknown>()
const underway = new Set<Declaration>()

function buildDeclaration(declaration: Declaration): unknown {
  if (built.has(declaration)) return built.get(declaration)
  if (underway.has(declaration) || underway.size > MAX_NESTED_DECLARATIONS) {
    return z.lazy(() => buildDeclaration(declaration) as Schema)
  }
  if (!underway.size) allowRepeatedModelNames()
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
  endpoint: lazyMembers('status response content headers examples alternatives saved'),
  stream: lazyMembers('events item server client replies'),
}

function lazyRoute({ head, rest }: Of<'route'>): object {
  let members: Map<string, unknown> | undefined
  const read = (key: string): unknown => {
    members ??= new Map()
    if (!members.has(key)) {
      const member = rest(key).find(([name]) => name === key)?.[1]
      members.set(key, member && evaluate(member))
    }
    return members.get(key)
  }
  if (head.webhook) {
    const { path: _, webhook, ...words } = head
    const definition = { kind: 'webhook', [REST]: read, ...words, ...webhook }
    return Object.defineProperties(definition, LAZY_MEMBERS.endpoint)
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

/**
 * "An id, or the whole record". Answers hold the id, so the record's model is built only if a value
 * needs it.
 */
function expandableOptions(options: readonly Expression[]): unknown[] | undefined {
  const [first, ...others] = options.map(undocumented)
  if (
    !first ||
    !spellingOf(first)?.startsWith('z.string(') ||
    others.some(({ kind }) => kind !== 'reference')
  ) {
    return undefined
  }
  return options.map((option, index) =>
    index ? z.lazy(() => evaluate(option) as Schema) : evaluate(option),
  )
}

/**
 * The source of a chain of calls on plain arguments, such as `z.string().max(5000)`. Anything else
 * has none.
 */
function spellingOf(expression: Expression): string | undefined {
  if (expression.kind !== 'call' && expression.kind !== 'method') return undefined
  const start = expression.kind === 'call' ? '' : spellingOf(expression.target)
  const args = expression.args.map((arg) => (arg.kind === 'value' ? arg.value : arg))
  if (start === undefined || args.some((arg) => typeof arg !== 'number')) return undefined
  return `${start}${expression.kind === 'call' ? expression.callee : expression.name}(${args})`
}

const sharedTargets = new BoundedCache<string, unknown>({ maxSize: 1000 })

/**
 * What a method is called on. Making a schema is slow, and a method leaves its target as it is, so
 * one serves all.
 */
function evaluateTarget(expression: Expression): unknown {
  const spelling = spellingOf(expression)
  if (spelling === undefined) return evaluate(expression)
  return cached(sharedTargets, spelling, () => evaluate(expression))
}

function evaluateCall({ callee, args }: Of<'call'>): unknown {
  const [first] = args
  if (takesShape(callee) && first?.kind === 'record') {
    return CALLEES[callee](lazyShape(first.entries))
  }
  if (callee === 'z.union' && first?.kind === 'list') {
    const options = expandableOptions(first.items)
    if (options) return CALLEES[callee](options)
  }
  return CALLEES[callee](...args.map(evaluate))
}

function evaluateMethod({ target, name, args }: Of<'method'>): unknown {
  const receiver = evaluateTarget(target) as Record<string, unknown>
  const method = receiver[name] as (...args: unknown[]) => unknown
  return method.apply(receiver, args.map(evaluate))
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
    case 'call':
      return evaluateCall(expression)
    case 'method':
      return evaluateMethod(expression)
    case 'reference':
      return buildDeclaration(expression.to)
    case 'documented':
      return document(expression)
    case 'route':
      return lazyRoute(expression)
  }
}

/**
 * A contract of a description's definitions. A route's schemas are built when they are first read.
 */
export const buildContract = ({ definitions }: Description): Contract =>
  Object.fromEntries(
    definitions.map((definition) => [definition.name, buildDeclaration(definition)]),
  )
