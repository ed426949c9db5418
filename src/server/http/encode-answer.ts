import * as z from 'zod/v4/core'
import type { Representation } from '../../contract/index.js'
import { bodySchemaOf } from '../../contract/index.js'
import { fakeFor } from '../data/fakes.js'
import { sampleFile } from '../data/sample-files.js'
import { type EncodedBody, encodeBody } from '../encoding/encode-body.js'
import type { Answer, Call } from '../pipeline/call.js'
import { chooseBody } from '../request/choose-body.js'
import { declaredHeaders, forbidGuessedCaching } from './declared-headers.js'
import { explanationHeaders, isBodiless, type Outgoing } from './outgoing.js'

const ANY_JSON: Representation = {
  contentType: 'application/json',
  schema: z._unknown(z.$ZodUnknown),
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
  forbidGuessedCaching(headers, answer.status)
  return { answer, status: answer.status, headers, body: encoded?.body ?? null }
}
