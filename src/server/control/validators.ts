import { zValidator } from '@hono/zod-validator'
import type { MiddlewareHandler } from 'hono'
import { every } from 'hono/combine'
import * as z from 'zod/v4'
import { messageOf } from '../../errors.js'
import { readBodyText } from '../request/read-body.js'
import { readJson } from '../validation/read-json.js'
import { invalidRequest, Refusal } from '../validation/refusal.js'
import { issuesIn } from '../validation/validate.js'
import type { ControlEnv } from './env.js'

type Validator<Target extends 'json' | 'query', Value> = MiddlewareHandler<
  ControlEnv,
  string,
  { in: Record<Target, unknown>; out: Record<Target, Value> }
>

/**
 * Shows any body to the validator as JSON, so that `curl -d` needs no `Content-Type`. An empty one
 * counts as `{}`. The server's limits on size and nesting apply before anything is parsed.
 */
const bodyAsJson: MiddlewareHandler = async (context, next) => {
  const { req } = context
  const body = (await readBodyText(context)) || '{}'
  try {
    readJson(body)
  } catch (error) {
    throw new Refusal(400, `The body must be JSON. ${messageOf(error)}`)
  }
  const headers = { 'content-type': 'application/json' }
  req.raw = new Request(req.url, { method: req.method, headers, body })
  req.bodyCache = {}
  await next()
}

/** Validates a request's body, for `context.req.valid('json')`. */
export function validBody<Body extends z.ZodType>(schema: Body): Validator<'json', z.output<Body>> {
  const validator = zValidator('json', schema as z.ZodType, undefined, {
    // Zod's own parsing takes memory for every fault of a body, and reorders its keys.
    async validationFunction(_, body) {
      const issues = await issuesIn('json', schema, body)
      if (issues.length) throw invalidRequest(issues)
      return { success: true, data: body }
    },
  })
  return every(bodyAsJson, validator)
}

/** Validates a request's query, for `context.req.valid('query')`. */
export function validQuery<Query extends z.ZodType>(
  schema: Query,
): Validator<'query', z.output<Query>> {
  const validator: MiddlewareHandler = zValidator('query', schema as z.ZodType, (result) => {
    if (!result.success) throw new Refusal(400, result.error.issues[0]?.message ?? 'Invalid query')
  })
  return validator
}

/** An optional query parameter that counts something. Of several, the first is taken. */
export function wholeNumber(name: string): z.ZodType<number | undefined> {
  const digits = z
    .string()
    .regex(/^\d+$/, { error: ({ input }) => `${name} must be a whole number, not "${input}"` })
  return z.preprocess((given) => [given].flat()[0], digits.transform(Number)).optional()
}
