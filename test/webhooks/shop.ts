import { json, model, openApi, text } from '../support/openapi.js'

const object = (properties: object) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
})
const ok = (schema: object) => ({ responses: { 200: { description: 'Done', ...json(schema) } } })
const post = (schema: object, rest = {}) => ({
  post: {
    requestBody: { required: true, ...json(schema) },
    responses: { 204: { description: 'Heard' } },
    ...rest,
  },
})
const id = { type: 'integer' }
const parameters = [{ name: 'id', in: 'path', required: true, schema: id }]
const status = { type: 'string', enum: ['pending', 'paid', 'cancelled'] }
const fields = { type: 'object', properties: { note: text, status, callbackUrl: text } }
const gone = { responses: { 204: { description: 'Gone' } } }

export const shop = openApi(
  {
    '/orders': post(fields, {
      ...ok(model('Order')),
      tags: ['orders'],
      callbacks: {
        statusChanged: {
          '{$request.body#/callbackUrl}/{$response.body#/id}': post(
            object({ orderId: id, status }),
          ),
        },
      },
    }),
    '/orders/{id}': {
      parameters,
      get: ok(model('Order')),
      patch: { requestBody: json(fields), ...ok(model('Order')) },
      delete: gone,
    },
    '/subscriptions': post(object({ target: text }), {
      ...ok(model('Subscription')),
      callbacks: { onNewOrder: { $ref: '#/components/callbacks/Orders' } },
    }),
    '/subscriptions/{id}': { parameters, get: ok(model('Subscription')), delete: gone },
    '/ping': {
      post: {
        ...gone,
        parameters: [{ name: 'replyTo', in: 'query', schema: text }],
        callbacks: { pong: { '{$request.query.replyTo}': post(object({ greeting: text })) } },
      },
    },
  },
  {
    openapi: '3.1.0',
    webhooks: {
      'order.created': post(model('Order')),
      'order.paid': post(
        object({
          type: text,
          timestamp: { type: 'string', format: 'date-time' },
          data: object({ object: model('Order') }),
        }),
        { parameters: [{ name: 'X-Signature', in: 'header', required: true, schema: text }] },
      ),
      changes: post(
        object({ event: { enum: ['order.cancelled', 'order.deleted'] }, order: model('Order') }),
      ),
      'order.inspected': post(model('Order')),
    },
    components: {
      callbacks: { Orders: { '{$request.body#/target}': post(model('Order')) } },
      schemas: {
        Order: object({ id, note: text, status }),
        Subscription: object({ id, target: text }),
      },
    },
  },
)
