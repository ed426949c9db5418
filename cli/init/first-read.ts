import { posix } from 'node:path'
import type { EndpointDefinition } from '../../src/contract/index.js'
import { apiConfigOf, basePathsOf, entriesOf } from '../../src/contract/index.js'
import type { LoadedSource } from '../../src/node/index.js'
import { isOptional } from '../../src/schema/index.js'

/** Without parameters, and safe to print within quotes. */
const PLAIN_PATH = /^(\/[\w.~-]+)+\/?$/

function needsNoInput({ method, path, input }: EndpointDefinition): boolean {
  if (method !== 'GET' || !PLAIN_PATH.test(path)) return false
  const parameters = [input?.query, input?.header, input?.cookie]
  return parameters.flatMap((part) => Object.values(part ?? {})).every(isOptional)
}

/** The path of an endpoint that a bare `fetch` can call, if there is one. */
export function firstRead(apis: LoadedSource[], base = ''): string | undefined {
  for (const { contract } of apis) {
    const [basePath = ''] = basePathsOf(apiConfigOf(contract)).filter((it) => PLAIN_PATH.test(it))
    for (const { definition } of entriesOf(contract)) {
      if (definition.kind === 'endpoint' && needsNoInput(definition)) {
        return posix.join('/', base, basePath, definition.path)
      }
    }
  }
  return undefined
}
