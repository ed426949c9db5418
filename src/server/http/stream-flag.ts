import type { Context } from 'hono'
import { asksForStream } from '../../conventions/index.js'
import { isJsonType } from '../../media-type.js'
import { isRecord } from '../../objects.js'
import { declaredLength } from '../request/body-chunks.js'
import { decodeBodyText, readBody } from '../request/read-body.js'
import { LIMITS } from '../validation/limits.js'

async function fieldsOfBody(context: Context): Promise<unknown> {
  const type = context.req.header('content-type') ?? ''
  if (isJsonType(type)) return JSON.parse(decodeBodyText(await readBody(context), type))
  // A larger form is an upload, which must not be held in memory.
  const isSmall = (declaredLength(context) ?? Infinity) <= LIMITS.bodyBytes
  if (!isSmall || !/form-data|urlencoded/i.test(type)) return undefined
  const form = new Response(await readBody(context), { headers: { 'content-type': type } })
  return Object.fromEntries(await form.formData())
}

/** Whether the query or the body says `stream: true`. The body stays readable. */
export async function hasStreamFlag(context: Context): Promise<boolean> {
  if (asksForStream(context.req.query())) return true
  // A body that cannot be read is refused when the endpoint decodes it.
  const fields = await fieldsOfBody(context).catch(() => undefined)
  return isRecord(fields) && asksForStream(fields)
}
