import * as z from 'zod/v4/core'
import type { Representation } from '../../contract/index.js'
import { bodySchemaOf } from '../../contract/index.js'
import { placeOf } from '../../fake/index.js'
import { encodeHeaderValue } from '../../protocols/index.js'
import { fakeFor, placeOfCall } from '../data/fakes.js'
import { sampleFile } from '../data/sample-files.js'
import type { Answer, Call } from '../pipeline/call.js'
import { chooseBody } from '../request/choose-body.js'
import { type EncodedBody, encodeBody } from './encode-body.js'
import { explanationHeaders, isBodiless, type Outgoing } from './outgoing.js'

/**
 * Headers about the transport, and those by which a made-up value would harm the browser or the
 * connection.
 */
export const NEVER_FAKED =
  /^(content-(length|encoding|type|range|md5|security-policy)|transfer-encoding|connection|keep-alive|upgrade|trailer|te|date|vary|alt-svc|strict-transport-security|clear-site-data|access-control-.*)$/i
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/

const ANY_JSON: Representation = {
  contentType: 'application/json',
  schema: z._unknown(z.$ZodUnknown),
}

/** Fakes the headers that a reply declares and the answer lacks. */
function declaredHeaders(
  call: Call,
  { reply, status, headers: given }: Answer,
): Record<string, string> {
  const headers: Record<string, string> = {}
  if (!reply?.headers) return headers
  const placeOfAnswer = placeOfCall(call)
  for (const [name, schema] of Object.entries(reply.headers)) {
    const lowerName = name.toLowerCase()
    const mayBeFaked = HEADER_NAME.test(name) && !NEVER_FAKED.test(name)
    if (!mayBeFaked || given?.[lowerName] !== undefined) continue
    const place = placeOf(placeOfAnswer, 'header', name)
    const { value } = fakeFor(call, schema, { name, status, style: 'typical', place })
    if (value !== undefined && value !== null) headers[lowerName] = encodeHeaderValue(value)
  }
  return headers
}

function bodyOf(
  call: Call,
  { reply, status, source, value, schema }: Answer,
): EncodedBody | undefined {
  if (isBodiless(status)) return undefined
  const accept = call.connection.context.req.header('accept')
  const chosen = reply && (chooseBody(reply, accept) ?? chooseBody(reply, undefined))
  if (!chosen) return value === undefined ? undefined : encodeBody(value, ANY_JSON)
  if (source === 'mock') return value === undefined ? undefined : encodeBody(value, chosen)

  // The value was made for the reply's main schema, and another media type may have its own.
  const valueFits = chosen.schema === (schema ?? bodySchemaOf(reply))
  const sample = source === 'fake' || !valueFits ? sampleFile(chosen.contentType) : undefined
  if (sample) return encodeBody(sample, chosen)
  return encodeBody(valueFits ? value : fakeFor(call, chosen.schema, { status }).value, chosen)
}

/** Writes an answer in the media type that the request prefers, with its declared headers. */
export function encodeAnswer(call: Call, answer: Answer): Outgoing {
  const encoded = bodyOf(call, answer)
  const headers = declaredHeaders(call, answer)
  if (encoded) headers['content-type'] = encoded.contentType
  if (answer.warning || answer.issues) Object.assign(headers, explanationHeaders(answer))
  for (const name in answer.headers) {
    // An empty value is how a mock takes a declared header out.
    if (answer.headers[name]) headers[name.toLowerCase()] = answer.headers[name]
    else delete headers[name.toLowerCase()]
  }
  return { answer, status: answer.status, headers, body: encoded?.body ?? null }
}
