import type { Operation } from '../../contract/index.js'
import { type Catalog, findOperation } from '../../contract/index.js'
import type { Issue } from '../../errors.js'
import { messageOf } from '../../errors.js'
import { encodeJson } from '../../protocols/index.js'
import { MessageError } from '../streams/messages.js'
import { Refusal } from '../validation/refusal.js'
import type { ControlResult, ControlRoute } from './types.js'

export const textResponse = (contentType: string, body: string): Response =>
  new Response(body, { headers: { 'content-type': `${contentType}; charset=utf-8` } })

/**
 * The result of a route, with the type that its clients expect. Unlike `context.json`, it can write
 * a bigint.
 */
export const jsonResult = <Name extends ControlRoute>(result: ControlResult<Name>): Response =>
  textResponse('application/json', encodeJson(result))

export const noContent = (): Response => new Response(null, { status: 204 })

function issuesOf(error: unknown): Issue[] | undefined {
  if (error instanceof Refusal) return error.details.issues
  return error instanceof MessageError ? error.issues : undefined
}

/**
 * Runs something that a test could also call in process, and makes what it throws the caller's
 * fault.
 */
export async function refusingWith<Result>(
  status: number,
  attempt: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await attempt()
  } catch (error) {
    throw new Refusal(status, messageOf(error), { issues: issuesOf(error) })
  }
}

export const operationNamed = (catalog: Catalog, name: string): Promise<Operation> =>
  refusingWith(404, () => findOperation(catalog, name))
