import type { Context } from 'hono'
import type { Operation } from '../../contract/operation.js'
import { findOperation } from '../../contract/targets.js'
import { messageOf } from '../../errors.js'
import type { Output, Schema } from '../../schema/schema.js'
import { readBodyText } from '../request/read-body.js'
import type { Runtime } from '../runtime/runtime.js'
import type { Scope } from '../state/scopes.js'
import { MessageError } from '../streams/messages.js'
import { readJson } from '../validation/read-json.js'
import { invalidRequest, Refusal } from '../validation/refusal.js'
import { issuesIn } from '../validation/validate.js'
import type { ControlResult, ControlRoute } from './types.js'

/** A request that the guard has let in. */
export interface ControlCall {
  runtime: Runtime
  context: Context
  scope: Scope
  /** The path's parameters, decoded. */
  params: Record<string, string>
}

/** Gives what is sent as JSON; nothing, for a 204. */
export type Handlers<Routes extends ControlRoute> = {
  [Route in Routes]: (call: ControlCall) => ControlResult<Route> | Promise<ControlResult<Route>>
}

/** Runs something that a test could also call in process, and makes what it throws the caller's fault. */
export async function refusingWith<Result>(
  status: number,
  attempt: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await attempt()
  } catch (error) {
    const { issues } =
      error instanceof Refusal ? error.details : error instanceof MessageError ? error : {}
    throw new Refusal(status, messageOf(error), { issues })
  }
}

export const operationNamed = ({ catalog }: Runtime, route = ''): Promise<Operation> =>
  refusingWith(404, () => findOperation(catalog, route))

/** The scope that a request is confined to. One that names none is about the whole server. */
export const namedScope = ({ scope }: ControlCall): Scope | undefined =>
  scope.name ? scope : undefined

export function wholeNumber(name: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined
  if (/^\d+$/.test(text)) return Number(text)
  throw new Refusal(400, `${name} must be a whole number, not "${text}"`)
}

/** The body, whatever `Content-Type` says, so that `curl -d` is enough. An empty one counts as `{}`. */
export async function readJsonBody({ context }: ControlCall): Promise<unknown> {
  const text = (await readBodyText(context)) || '{}'
  try {
    return readJson(text)
  } catch (error) {
    throw new Refusal(400, `The body must be JSON. ${messageOf(error)}`)
  }
}

export async function readValidBody<Body extends Schema>(
  call: ControlCall,
  schema: Body,
): Promise<Output<Body>> {
  const body = await readJsonBody(call)
  const issues = await issuesIn('json', schema, body)
  if (issues.length) throw invalidRequest(issues)
  return body as Output<Body>
}
