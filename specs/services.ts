import { defineEndpoint, defineService } from 'mockdash'
import * as z from 'zod'

const Payment = z
  .object({
    id: z.uuid(),
    orderId: z.int().positive(),
    amount: z.number().positive(),
    currency: z.enum(['EUR', 'GBP', 'USD']),
    createdAt: z.iso.datetime(),
  })
  .meta({ id: 'Payment' })

export const payments = defineService({
  path: '/payments',
  protocol: 'jsonrpc',
  tags: ['Payments'],
  endpoints: {
    charge: defineEndpoint({
      summary: 'Take the payment for an order',
      params: Payment.pick({ orderId: true, amount: true, currency: true }),
      response: Payment,
      errors: { CardDeclined: { code: 4001, message: 'The card was declined' } },
    }),
    watch: defineEndpoint({
      summary: 'Follow payments as they are made',
      response: z.object({ subscribed: z.literal(true) }),
      stream: Payment,
    }),
  },
})

const Message = z.object({ message: z.string() })

export const support = defineService({
  path: '/',
  protocol: 'endpoint-libs',
  tags: ['Support'],
  endpoints: {
    echo: defineEndpoint({
      code: 1,
      summary: 'Repeat a message',
      params: Message,
      response: Message,
    }),
  },
})
