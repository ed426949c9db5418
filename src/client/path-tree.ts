import { cached } from '../caching.js'
import { parsePath } from '../contract/index.js'
import { hyphensToCamelCase } from '../names/index.js'
import type { Values } from '../objects.js'
import type { CallArgs, ClientRoute, ClientState } from './core/options.js'
import { operationFor } from './operations.js'

/** One property on the way to a route. That of a parameter is called with its value. */
interface Step {
  key: string
  param?: string
}

/** A route, with the steps that are still to be taken. The last is its method. */
interface Branch {
  route: ClientRoute
  steps: Step[]
}

const stepsTo = ({ path, method }: ClientRoute): Step[] => [
  ...parsePath(path).flatMap(({ kind, value }) =>
    value
      .split('/')
      .filter(Boolean)
      .map((text) => ({
        key: hyphensToCamelCase(text),
        param: kind === 'param' ? value : undefined,
      })),
  ),
  { key: method.toLowerCase() },
]

/** Defines, not assigns, because a segment may be called `name`, `length` or `__proto__`. */
function addChildren(
  node: object,
  client: ClientState,
  branches: Branch[],
  params: Values,
): object {
  const groups = new Map<string, Branch[]>()
  for (const branch of branches) {
    const key = branch.steps[0]?.key
    if (key !== undefined) cached(groups, key, (): Branch[] => []).push(branch)
  }
  for (const [key, group] of groups) {
    const value = nodeFor(client, group, params)
    Object.defineProperty(node, key, {
      value,
      enumerable: true,
      configurable: true,
      writable: true,
    })
  }
  return node
}

const advance = (branches: Branch[]): Branch[] =>
  branches.map(({ route, steps }) => ({ route, steps: steps.slice(1) }))

/** One key may at once be a method, a parameter and a segment, so its node is all three. */
function nodeFor(client: ClientState, group: Branch[], params: Values): object {
  const byParam = group.filter(({ steps }) => steps[0]?.param)
  const rest = advance(group.filter(({ steps }) => !steps[0]?.param))
  const ends = rest.filter(({ steps }) => !steps.length)
  const operations = ends.map(({ route }) => operationFor(client, route, params))
  const call = operations[ends.findIndex(({ route }) => route.kind === 'endpoint')]
  const bindParam = (value: unknown): object => {
    const named = Object.fromEntries(byParam.map(({ steps }) => [steps[0]?.param, value]))
    return addChildren({}, client, advance(byParam), { ...params, ...named })
  }
  const either = (value?: unknown): unknown =>
    call && (!byParam.length || /object|undefined/.test(typeof value))
      ? call(value as CallArgs)
      : bindParam(value)
  return addChildren(
    Object.assign(call || byParam.length ? either : {}, ...operations),
    client,
    rest,
    params,
  )
}

/** The routes as nested properties: `GET /pets/:id` is `pets.id('7').get()`. */
export const pathTree = (client: ClientState, routes: ClientRoute[]): object =>
  addChildren(
    {},
    client,
    routes.map((route) => ({ route, steps: stepsTo(route) })),
    {},
  )
