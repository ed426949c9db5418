import { flatCase, nearest } from '../names/index.js'
import { basePathsOf } from './base-path.js'
import { type Catalog, pathShape } from './catalog.js'
import { definitionIn } from './contract.js'
import { ContractError } from './contract-error.js'
import type { Operation } from './operation.js'

/**
 * Names an operation: by its definition, its name in the contract, or its route, as in
 * `'GET /pets/:id'`.
 */
export type Target = string | object

function byRoute(catalog: Catalog, text: string): Operation | undefined {
  const [, method, path] = /^([a-z-]+)\s+(\/.*)$/i.exec(text) ?? []
  if (!method || !path) return undefined
  // With OpenAPI's braces a colon is plain text.
  const shape = pathShape(
    path.includes('{') ? path.replaceAll(':', '\\:').replace(/\{[^}]+\}/g, ':{name}') : path,
  )
  const fits = catalog.operations.filter(
    ({ definition, path: own, api }) =>
      definition.method === method.toUpperCase() &&
      ['', ...basePathsOf(api)].some((base) => pathShape(base + own) === shape),
  )
  return fits.find(({ definition }) => definition.kind === 'endpoint') ?? fits[0]
}

/**
 * An `operationId` such as `get-pet`, `repos/get` or `delete`, which the contract has as an
 * identifier.
 */
function byOperationId({ operations }: Catalog, text: string): Operation | undefined {
  const isRouteOrPattern = /(^|\s)\/|\*/.test(text)
  const fits = isRouteOrPattern
    ? []
    : operations.filter(({ name }) => flatCase(name) === flatCase(text))
  return fits.length === 1 ? fits[0] : undefined
}

function byText(catalog: Catalog, text: string): Operation | undefined {
  const { operations } = catalog
  return (
    operations.find(({ name, key }) => name === text || key === text) ??
    operations.find((operation) => operation.service && operation.callName === text) ??
    byRoute(catalog, text) ??
    byOperationId(catalog, text)
  )
}

/** The operation that a target names. Fails with the nearest names where there is none. */
export function findOperation(catalog: Catalog, target: Target): Operation {
  if (typeof target !== 'string') {
    const definition = definitionIn(target) ?? Object(target)
    const found = catalog.operations.find((operation) => operation.definition === definition)
    if (found) return found
    if ('method' in definition && 'path' in definition) {
      return findOperation(catalog, `${definition.method} ${definition.path}`)
    }
    const hint =
      definition.kind === 'service' ? '. Name one of its calls, as in service.endpoints.name' : ''
    throw new ContractError(`This is no endpoint, stream or call of the server's contract${hint}`)
  }
  const found = byText(catalog, target)
  if (found) return found
  const [suggestion] = nearest(
    target,
    catalog.operations.map(({ name, key }) => (target.includes('/') ? key : name)),
  )
  throw new ContractError(
    `"${target}" matches nothing in the contract.${suggestion ? ` Did you mean "${suggestion}"?` : ''}`,
  )
}

/** Whether a text fits a pattern in which `*` stands for anything. */
function fitsWildcards(pattern: string, text: string): boolean {
  const pieces = pattern.split(/\*+/)
  if (pieces.length === 1) return pattern === text
  const [first, last] = [pieces.shift() as string, pieces.pop() as string]
  let at = first.length
  for (const piece of pieces) {
    at = text.indexOf(piece, at)
    if (at < 0) return false
    at += piece.length
  }
  return text.startsWith(first) && text.endsWith(last) && at <= text.length - last.length
}

/**
 * The operations that a name, a route or a pattern such as `/admin/*`, `POST *` or `wallet.*`
 * stands for.
 */
export function selectOperations(catalog: Catalog, pattern: string): Operation[] {
  const wanted = pattern.replace(/\{[^}]+\}|:\w+/g, '{}')
  const selected = catalog.operations.filter(({ name, path, definition, api }) => {
    const shapes = ['', ...basePathsOf(api)].map((base) => pathShape(base + path))
    // `/pets/*` takes `/pets` too.
    const paths = shapes.flatMap((shape) => [shape, `${shape}/`])
    const spellings = [name, ...paths, ...paths.map((shape) => `${definition.method} ${shape}`)]
    return spellings.some((spelling) => fitsWildcards(wanted, spelling))
  })
  return selected.length ? selected : [findOperation(catalog, pattern)]
}
