import { payloadSchemaOf, type Webhook } from '../../contract/index.js'
import { placeOf } from '../../fake/index.js'
import { type OwnAddress, valueAtAddress } from '../../own-urls.js'
import { encodeHeaderValue } from '../../protocols/index.js'
import { type Fields, isOptional, shapeOf } from '../../schema/index.js'
import type { Change, Make, Session, Trigger } from '../../world/index.js'
import { payloadAbout, withRealReferences } from '../../world/index.js'
import { encodeBody } from '../encoding/encode-body.js'
import { mayBeFaked } from '../encoding/headers.js'
import { WEBHOOK_HEADER } from '../request/webhook-destination.js'
import type { Letter } from './outbox.js'

/** Where a webhook comes from. */
export interface Sender {
  scope: string
  session: Session
  address: OwnAddress
}

/** The write that a webhook tells of. */
export interface News {
  trigger: Trigger
  change: Change
}

const OWN_HEADER = /^(host|expect|accept-encoding|user-agent)$/i

function contentTypeOf({ definition: { input, accepts = [] } }: Webhook): string {
  if (!input?.json && input?.form) return 'application/x-www-form-urlencoded'
  const declared = accepts.find(
    (type) => !type.includes('*') && (!input?.json || /json/.test(type)),
  )
  return declared ?? (input?.json ? 'application/json' : 'text/plain')
}

/** A webhook's request. It tells of the news, if there is any, and is faked for the rest. */
export function writeLetter(webhook: Webhook, sender: Sender, news?: News): Letter {
  const { name, method, definition } = webhook
  const { session, scope } = sender
  const { faker, variant } = session.data
  const place = placeOf(variant.seed, name, session.writes.clock, news?.change.id ?? '')
  const request = { ...variant, place, model: webhook.event, direction: 'request' } as const
  const make: Make = (schema, overrides) => faker.make(schema, { ...request, overrides })
  const fakeFields = (fields: Fields = {}, isWanted: (key: string) => boolean) =>
    Object.entries(fields).flatMap(([key, schema]) => {
      if (!isWanted(key)) return []
      const { value } = faker.make(schema, { ...request, name: key, place: placeOf(place, key) })
      return value === undefined || value === null ? [] : [[key, encodeHeaderValue(value)] as const]
    })

  const { header, query = {} } = definition.input ?? {}
  const isFaked = (key: string): boolean => mayBeFaked(key) && !OWN_HEADER.test(key)
  const faked = fakeFields(header, isFaked).map(([key, text]) => [key.toLowerCase(), text])
  const isRequired = (key: string): boolean => !!query[key] && !isOptional(query[key])
  const letter: Letter = {
    scope,
    name,
    method,
    source: news ? 'world' : 'fake',
    body: undefined,
    headers: { ...Object.fromEntries(faked), [WEBHOOK_HEADER]: encodeHeaderValue(webhook.event) },
    query: Object.fromEntries(fakeFields(query, isRequired)),
  }
  const schema = payloadSchemaOf(webhook)
  if (!schema || method === 'GET' || method === 'HEAD') return letter

  const payload = news
    ? payloadAbout(news.trigger, shapeOf(schema), news.change, make)
    : withRealReferences(session, schema, make(schema).value, place)
  const json = valueAtAddress(sender.address, payload)
  const { contentType, body } = encodeBody(json, { contentType: contentTypeOf(webhook), schema })
  const headers = { ...letter.headers, 'content-type': contentType }
  return { ...letter, headers, body, inputs: { json } }
}
