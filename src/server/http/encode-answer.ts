import * as z from 'zod/v4/core'
import type { Representation } from '../../contract/index.js'
import { placeOf } from '../../fake/index.js'
import { encodeHeaderValue } from '../../protocols/index.js'
import { bodySchemaOf, fakeFor, placeOfCall } from '../data/fakes.js'
import { sampleFile } from '../data/sample-files.js'
import type { Answer, Call } from '../pipeline/call.js'
import type { Runtime } from '../runtime/runtime.js'
import { chooseBody } from './choose-body.js'
import { type EncodedBody, encodeBody } from './encode-body.js'
import { explanationHeaders, isBodiless, type Outgoing } from './outgoing.js'

/** Headers about the transport, and those by which a made-up value would harm the browser or the connection. */
export const NEVER_FAKED =
  /^(content-(length|encoding|type|range|md5|security-policy)|transfer-encoding|connection|keep-alive|upgrade|trailer|te|date|vary|alt-svc|strict-transport-security|clear-site-data|access-control-.*)$/i
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/

const ANY_JSON: Representation = {
  contentType: 'application/json',
  schema: z._unknown(z.$ZodUnknown),
}

function declaredHeaders(
  runtime: Runtime,
  call: Call,
  { reply, status, headers: given }: Answer,
): Record<string, string> {
  const headers: Record<string, string> = {}
  const place = placeOfCall(call)
  for (const [name, schema] of Object.entries(reply?.headers ?? {})) {
    if (
      NEVER_FAKED.test(name) ||
      !HEADER_NAME.test(name) ||
      given?.[name.toLowerCase()] !== undefined
    )
      continue
    const { value } = fakeFor(runtime, call, schema, {
      name,
      status,
      style: 'typical',
      place: placeOf(place, 'header', name),
    })
    if (value !== undefined && value !== null)
      headers[name.toLowerCase()] = encodeHeaderValue(value)
  }
  return headers
}

function bodyOf(runtime: Runtime, call: Call, answer: Answer): EncodedBody | undefined {
  const { reply, status, source, value } = answer
  if (isBodiless(status)) return undefined
  const chosen =
    reply &&
    (chooseBody(reply, call.connection.context.req.header('accept')) ??
      chooseBody(reply, undefined))
  if (!chosen) return value === undefined ? undefined : encodeBody(value, ANY_JSON)
  const isOwnShape = source === 'mock' || chosen.schema === bodySchemaOf(reply)
  const sample = source === 'fake' || !isOwnShape ? sampleFile(chosen.contentType) : undefined
  if (!sample && value === undefined && isOwnShape && source === 'mock') return undefined
  return encodeBody(
    sample ?? (isOwnShape ? value : fakeFor(runtime, call, chosen.schema, { status }).value),
    chosen,
  )
}

/** Writes an answer in the media type that the request prefers, with its declared headers. An empty header is left out. */
export function encodeAnswer(runtime: Runtime, call: Call, answer: Answer): Outgoing {
  const encoded = bodyOf(runtime, call, answer)
  const headers = answer.reply?.headers ? declaredHeaders(runtime, call, answer) : {}
  if (encoded) headers['content-type'] = encoded.contentType
  if (answer.warning || answer.issues) Object.assign(headers, explanationHeaders(answer))
  for (const name in answer.headers) {
    if (answer.headers[name]) headers[name.toLowerCase()] = answer.headers[name]
    else delete headers[name.toLowerCase()]
  }
  return { answer, status: answer.status, headers, body: encoded?.body ?? null }
}
