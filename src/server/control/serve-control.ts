import type { Context } from 'hono'
import { isRecord, jsonOrText } from '../../protocols/values.js'
import { signToken } from '../auth/tokens.js'
import { problem } from '../http/encode-failure.js'
import { readBodyText } from '../http/read-body.js'
import { failure } from '../pipeline.js'
import { Refusal } from '../refusal.js'
import type { Runtime } from '../runtime.js'
import { guardControl } from './guard.js'

async function route(runtime: Runtime, context: Context, path: string): Promise<Response> {
  if (path !== '/token' || context.req.method !== 'POST')
    throw new Refusal(404, `The control API has no ${context.req.method} ${path}`)
  const claims = jsonOrText((await readBodyText(context)) || '{}')
  if (!isRecord(claims)) throw new Refusal(400, 'Send the claims as a JSON object, such as {"roles":["Admin"]}')
  return Response.json({ token: await signToken(runtime, claims) })
}

/** Answers a request below `/__mockdash`. Its answers never carry CORS headers, and stay out of the journal. */
export async function serveControl(runtime: Runtime, context: Context, path: string): Promise<Response> {
  try {
    guardControl(runtime, context)
    return await route(runtime, context, path)
  } catch (error) {
    const { body, status, headers } = problem(failure(error))
    return new Response(body as string, { status, headers })
  }
}
