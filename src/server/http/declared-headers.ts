import { placeOf } from '../../fake/index.js'
import { encodeHeaderValue } from '../../protocols/index.js'
import { accepts, type Schema } from '../../schema/index.js'
import { fakeFor, placeOfCall } from '../data/fakes.js'
import { mayBeFaked } from '../encoding/headers.js'
import type { Answer, Call } from '../pipeline/call.js'
import { REDIRECT_TARGET } from '../request/own-address.js'
import { COOKIE_SEPARATOR } from './outgoing.js'

type HeaderValues = Record<string, string>

const REDIRECTS = new Set([301, 302, 303, 307, 308])
/** Browsers keep these for ever, unless they are told not to. */
const PERMANENT_STATUSES = new Set([300, 301, 308, 410])
const FORBIDS_REUSE = /\bno-(cache|store)\b(?!=)/i

function encodeHeader(name: string, value: unknown): string {
  if (name !== 'set-cookie' || !Array.isArray(value)) return encodeHeaderValue(value)
  return value.map((cookie) => encodeHeaderValue(cookie)).join(COOKIE_SEPARATOR)
}

/** A path on the mock stays. Any other made-up address would lead to a host that does not exist. */
function locationOnMock({ connection, operation }: Call, faked: string | undefined): string {
  const isChosenPath = faked !== undefined && /^\/(?![/\\])/.test(faked) && faked !== operation.path
  return isChosenPath ? faked : new URL(REDIRECT_TARGET, connection.context.req.url).href
}

/** A contract may insist on a value, which stays where no write can change the answer. */
function cacheControl(faked: string, schema: Schema, { source }: Answer): string {
  const mustStay = source !== 'world' && !accepts(schema, 'no-cache')
  return mustStay || FORBIDS_REUSE.test(faked) ? faked : 'no-cache'
}

/** Fakes the headers that a reply declares and the answer lacks. */
export function declaredHeaders(call: Call, answer: Answer): HeaderValues {
  const { reply, status, headers: given } = answer
  const headers: HeaderValues = {}
  if (reply?.headers) {
    const placeOfAnswer = placeOfCall(call)
    for (const [name, schema] of Object.entries(reply.headers)) {
      const lowerName = name.toLowerCase()
      if (!mayBeFaked(name) || given?.[lowerName] !== undefined) continue
      const place = placeOf(placeOfAnswer, 'header', name)
      const { value } = fakeFor(call, schema, { name, status, style: 'typical', place })
      if (value === undefined || value === null) continue
      const text = encodeHeader(lowerName, value)
      headers[lowerName] = lowerName === 'cache-control' ? cacheControl(text, schema, answer) : text
    }
  }
  if (REDIRECTS.has(status)) headers.location = locationOnMock(call, headers.location)
  return headers
}

/** Without a word on caching, a browser guesses from these how long it may keep an answer. */
export function forbidGuessedCaching(headers: HeaderValues, status: number): void {
  const invitesGuess = headers['last-modified'] || headers.expires || PERMANENT_STATUSES.has(status)
  if (invitesGuess) headers['cache-control'] ??= 'no-cache'
}
