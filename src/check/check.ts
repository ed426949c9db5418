import { isValidationError } from '../client/index.js'
import type { Operation } from '../contract/index.js'
import { basePathsOf, paramNames } from '../contract/index.js'
import { createFaker, sampleInputs } from '../fake/index.js'
import { checkCall } from './check-call.js'
import { checkRoute } from './check-route.js'
import { type BackEnd, causeOf, type Finding } from './finding.js'
import { KnownIds } from './known-ids.js'

export interface CheckOptions extends Omit<BackEnd, 'baseUrl'> {
  against: URL
  /** Also calls what may change data: unsafe methods, and RPC calls. */
  write: boolean
  concurrency: number
  onProgress?(done: number, total: number): void
}

export interface CheckResult extends Finding {
  name: string
  /** Such as `GET /pets/:id`. */
  endpoint: string
}

/** Later than any turn that a path's depth can give. */
const LAST_TURN = 10_000

const isSafe = ({ definition: { method = '' } }: Operation): boolean =>
  /^(GET|HEAD|OPTIONS|QUERY)$/.test(method)

function reasonToSkip(operation: Operation, { write }: CheckOptions): string | undefined {
  const { method = '' } = operation.definition
  if (/^(TRACE|CONNECT)$/.test(method)) return `fetch cannot send ${method}`
  return write || isSafe(operation) ? undefined : 'It may change data; add --write'
}

/**
 * Operations of one turn run together. A list comes before its items, and deleting comes last, from
 * the inside out.
 */
function turnOf(operation: Operation): number {
  const depth = paramNames(operation.path).length
  if (operation.definition.method === 'DELETE') return LAST_TURN - operation.path.split('/').length
  return depth * 2 + (isSafe(operation) ? 0 : 1)
}

/**
 * An origin alone gets the contract's base path, unless the back end turns out to answer without
 * it.
 */
async function findBaseUrl(
  operations: Operation[],
  { against, headers, timeoutMs }: CheckOptions,
): Promise<string> {
  const given = against.origin + against.pathname.replace(/\/$/, '')
  const [base] = basePathsOf(operations[0]?.api ?? {})
  if (!base || against.pathname !== '/') return given
  const probe = operations.find(
    ({ definition, path }) =>
      definition.kind === 'endpoint' && definition.method === 'GET' && !path.includes(':'),
  )
  const isMissing = async (url: string): Promise<boolean> => {
    const response = await fetch(url, {
      headers,
      redirect: 'manual',
      signal: AbortSignal.timeout(timeoutMs),
    }).catch(() => undefined)
    await response?.body?.cancel()
    return response?.status === 404
  }
  if (!probe) return given + base
  const isMissingWithBase = await isMissing(given + base + probe.path)
  const answersWithoutBase = isMissingWithBase && !(await isMissing(given + probe.path))
  return answersWithoutBase ? given : given + base
}

/**
 * Calls each operation once, and says how its answer compares with the contract. Results are in the
 * given order.
 */
export async function checkOperations(
  operations: Operation[],
  options: CheckOptions,
): Promise<CheckResult[]> {
  const faker = createFaker()
  const ids = new KnownIds()
  const due = operations.filter((operation) => !reasonToSkip(operation, options))
  const baseUrls = new Map<object, string>()
  for (const api of new Set(due.map((operation) => operation.api))) {
    const ofThisApi = due.filter((operation) => operation.api === api)
    baseUrls.set(api, await findBaseUrl(ofThisApi, options))
  }

  const check = async (operation: Operation): Promise<Finding> => {
    const backEnd = { ...options, baseUrl: baseUrls.get(operation.api) as string }
    try {
      const inputs = sampleInputs(faker, operation)
      return await (operation.service
        ? checkCall(operation, inputs, backEnd)
        : checkRoute(operation, inputs, backEnd, ids))
    } catch (error) {
      if (isValidationError(error))
        return { outcome: 'unverified', reason: `No valid request could be made: ${error.message}` }
      const isLate = (error as Error).name === 'TimeoutError'
      return {
        outcome: 'failed',
        reason: isLate ? `No answer in ${options.timeoutMs} ms; raise --timeout` : causeOf(error),
      }
    }
  }

  const findings = new Map<Operation, Finding>()
  for (const turn of [...new Set(due.map(turnOf))].sort((a, b) => a - b)) {
    const waiting = due.filter((operation) => turnOf(operation) === turn).values()
    const work = async (): Promise<void> => {
      for (const operation of waiting) {
        findings.set(operation, await check(operation))
        options.onProgress?.(findings.size, due.length)
      }
    }
    await Promise.all(Array.from({ length: options.concurrency }, work))
  }
  return operations.map((operation) => ({
    name: operation.name,
    endpoint: operation.key,
    ...(findings.get(operation) ?? {
      outcome: 'skipped',
      reason: reasonToSkip(operation, options),
    }),
  }))
}
