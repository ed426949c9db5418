import type { Context } from 'hono'
import { decodeText, Router } from '../../contract/router.js'
import { nearest } from '../../names/nearest.js'
import { mapValues } from '../../objects.js'
import { encodeJson } from '../../protocols/json.js'
import { problem } from '../http/encode-failure.js'
import { failure } from '../pipeline/run-call.js'
import type { Runtime } from '../runtime/runtime.js'
import { Refusal } from '../validation/refusal.js'
import { dashboardAsset, dashboardPage } from './dashboard-page.js'
import { describingHandlers } from './describe-routes.js'
import { guardControl } from './guard.js'
import type { ControlCall, Handlers } from './handler.js'
import { journalHandlers, journalStream } from './journal-routes.js'
import { metricsText } from './metrics.js'
import { steeringHandlers } from './steering.js'
import type { ControlRoute } from './types.js'
import { worldHandlers } from './world-routes.js'

type Handler = (call: ControlCall) => unknown

const text = (contentType: string, body: string): Response =>
  new Response(body, { headers: { 'content-type': `${contentType}; charset=utf-8` } })

const openApiOf = async ({ runtime }: ControlCall): Promise<object> =>
  (await import('../../codegen/openapi/index.js')).toOpenApi(runtime.catalog.contracts)

const HANDLERS: Handlers<ControlRoute> & Record<string, Handler> = {
  ...steeringHandlers,
  ...describingHandlers,
  ...journalHandlers,
  ...worldHandlers,
  'GET /': dashboardPage,
  'GET /assets/:name': dashboardAsset,
  'GET /journal/stream': journalStream,
  'GET /metrics': ({ runtime }) => text('text/plain; version=0.0.4', metricsText(runtime)),
  'GET /openapi.json': openApiOf,
  'GET /openapi.yaml': async (call) =>
    text(
      'application/yaml',
      await (await import('../../codegen/openapi/yaml.js')).toYaml(await openApiOf(call)),
    ),
}

const router = new Router<{ method: string; handle: Handler }>()
for (const [route, handle] of Object.entries(HANDLERS)) {
  const [method = '', path = ''] = route.split(' ')
  router.add(path, { method, handle })
}

async function route(runtime: Runtime, context: Context, path: string): Promise<Response> {
  const method = context.req.method === 'HEAD' ? 'GET' : context.req.method
  const matches = router.match(path)
  const match = matches.find(({ value }) => value.method === method)
  if (!match) {
    const allow = matches.map(({ value }) => value.method).join(', ')
    if (allow)
      throw new Refusal(405, `${path} takes ${allow}, not ${method}`, { headers: { allow } })
    const suggestions = nearest(`${method} ${path}`, Object.keys(HANDLERS)).join(', ')
    throw new Refusal(404, `The control API has no ${method} ${path}. Nearest: ${suggestions}.`)
  }
  const params = mapValues(match.params, decodeText)
  const result = await match.value.handle({
    runtime,
    context,
    scope: runtime.scopeOf(context),
    params,
  })
  if (result instanceof Response) return result
  return result === undefined
    ? new Response(null, { status: 204 })
    : text('application/json', encodeJson(result))
}

/** Answers a request below `/__mockdash`. Its answers never carry CORS headers, and stay out of the journal. */
export async function serveControl(
  runtime: Runtime,
  context: Context,
  path: string,
): Promise<Response> {
  let response: Response
  try {
    guardControl(runtime, context)
    response = await route(runtime, context, path)
  } catch (error) {
    const { body, status, headers } = problem(failure(error))
    response = new Response(body as string, { status, headers })
  }
  response.headers.set('cache-control', 'no-store')
  response.headers.set('x-content-type-options', 'nosniff')
  response.headers.set('cross-origin-resource-policy', 'same-origin')
  return response
}
