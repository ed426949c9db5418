import { Hono } from 'hono'
import { didYouMean } from '../../names/index.js'
import { explainWebhook } from '../../world/index.js'
import type { Runtime } from '../runtime/runtime.js'
import { Refusal } from '../validation/refusal.js'
import { WebhookBody } from './bodies.js'
import type { ControlEnv } from './env.js'
import { jsonResult } from './responses.js'
import { validBody } from './validators.js'

/** The routes that list the contract's webhooks, and send one by hand. */
export function webhookRoutes({
  api,
  calls,
  webhooks,
}: Pick<Runtime, 'api' | 'calls' | 'webhooks'>): Hono<ControlEnv> {
  const app = new Hono<ControlEnv>()

  function webhookNamed(name: string) {
    const all = api.current.catalog.webhooks
    const found = all.find((it) => it.name === name) ?? all.find((it) => it.event === name)
    if (found) return found
    const advice = didYouMean(
      name,
      all.map((it) => it.name),
    )
    throw new Refusal(404, `"${name}" is no webhook of the contract.${advice}`)
  }

  app.get('/webhooks', () => {
    const listed = api.current.catalog.webhooks.map(({ name, event }) => ({ name, event }))
    return jsonResult<'GET /webhooks'>(listed)
  })

  app.get('/webhooks/:name', (context) => {
    const webhook = webhookNamed(context.req.param('name'))
    return jsonResult<'GET /webhooks/:name'>(explainWebhook(api.current.engine.model, webhook))
  })

  app.post('/webhooks/:name', validBody(WebhookBody), async (context) => {
    const webhook = webhookNamed(context.req.param('name'))
    const { scope } = context.var
    const world = calls.worldIn(scope, new URL(context.req.url).origin)
    const sender = { scope: scope.name, session: world.openSession(), address: world.address() }
    const deliveries = await webhooks.sendByHand(webhook, sender, context.req.valid('json')?.url)
    if (deliveries.length > 0) return jsonResult<'POST /webhooks/:name'>(deliveries)
    const wayOut = 'Give a URL on loopback, or start the server with --webhook.'
    throw new Refusal(409, `${webhook.name} has no receiver. ${wayOut}`)
  })

  return app
}
