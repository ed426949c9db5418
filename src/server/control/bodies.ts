import * as z from 'zod/v4'

const DelayValue = z.union([z.number(), z.string(), z.tuple([z.number(), z.number()])], {
  error: 'Expected milliseconds, such as 200, "100-800" or [100, 800]',
})

/** An object that names the keys it knows when it meets another. */
function closedObject<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error(issue) {
      if (issue.code !== 'unrecognized_keys') return undefined
      return `Unknown: ${issue.keys.join(', ')}. Known: ${Object.keys(shape).join(', ')}`
    },
  })
}

export const ConditionsBody = closedObject({
  scenario: z.string().nullish(),
  delay: DelayValue.nullish(),
  errorRate: z.number().nullish(),
})

export const ForcedBody = closedObject({
  status: z.number(),
  body: z.unknown(),
  example: z.string(),
  delay: DelayValue,
  drop: z.boolean(),
  hang: z.boolean(),
  cutAfter: z.number(),
}).partial()

/** The stream's own schema judges a message. */
export const MessageBody = z.unknown()

export const ClaimsBody = z
  .looseObject({ sub: z.string(), roles: z.array(z.string()), scope: z.string(), exp: z.number() })
  .partial()

export const RecordBody = z.record(z.string(), z.unknown(), {
  error: 'Expected an object of properties',
})

export const RecordsBody = z.array(RecordBody)

export const SignInBody = closedObject({
  user: z.union([z.string(), z.number(), RecordBody]).optional(),
})

export const WebhookBody = closedObject({ url: z.string().optional() }).optional()
