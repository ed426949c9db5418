import type { Operation } from '../../contract/index.js'
import {
  ATTRIBUTES_PATH,
  isCalledId,
  recordKeyIn,
  signatureOf,
  wrapsFlatRecord,
} from '../../conventions/index.js'
import { isPlainObject, setOwn, type Values, valueAt } from '../../objects.js'
import { type Member, type Shape, withoutMembers } from '../../schema/index.js'
import { prune } from '../values/prune.js'
import type { WorldRequest } from './request.js'
import type { BoundRequest } from './target.js'

/** What a request's body says. */
export interface Body {
  /** Parsed, with defaults. Write-only values are left out. */
  parsed: unknown
  /** As it was sent. */
  sent: unknown
  shape: Shape | undefined
}

export function readBody(
  operation: Operation,
  { inputs, raw }: Pick<WorldRequest, 'inputs' | 'raw'>,
): Body {
  const encoding = inputs.json === undefined ? 'form' : 'json'
  const part = operation.service ? 'params' : encoding
  const shape = signatureOf(operation).body(encoding)
  return { parsed: shape ? prune(inputs[part], shape) : inputs[part], sent: raw[part], shape }
}

export function partOf({ parsed, sent, shape }: Body, key: string): Body {
  return {
    parsed: valueAt(parsed, [key]),
    sent: valueAt(sent, [key]),
    shape: shape?.members.get(key)?.shape,
  }
}

/** The items of a body that is a list. */
export function itemsOf({ parsed, sent, shape }: Body): Body[] {
  const items = Array.isArray(parsed) ? parsed : []
  return items.map((item, index) => ({
    parsed: item,
    sent: Array.isArray(sent) ? sent[index] : item,
    shape: shape?.element,
  }))
}

/** Takes a record out of `{ data: … }` or `{ user: … }`. */
export function withoutEnvelope(body: Body, record: Shape): Body {
  const { parsed } = body
  if (!isPlainObject(parsed)) return body
  if (wrapsFlatRecord(parsed, record)) return ATTRIBUTES_PATH.reduce(partOf, body)
  const key = recordKeyIn(parsed, record)
  return key === undefined ? body : partOf(body, key)
}

/** The body of a request that is about one record, without its envelope. */
export function readRecordBody({ binding, request }: BoundRequest): Body {
  return withoutEnvelope(readBody(binding.operation, request), binding.resource.shape)
}

/** The values of a body that is an object, with their defaults. */
export function valuesIn({ parsed }: Body): Values {
  return isPlainObject(parsed) ? parsed : {}
}

function withoutDefaults(parsed: unknown, sent: unknown): unknown {
  if (!isPlainObject(parsed) || !isPlainObject(sent)) return parsed
  const kept: Values = {}
  for (const [key, value] of Object.entries(parsed)) {
    if (Object.hasOwn(sent, key)) setOwn(kept, key, withoutDefaults(value, sent[key]))
  }
  return kept
}

/** The same without the defaults, since a patch changes only what it names. */
export function sentValuesIn(body: Body): Values {
  return withoutDefaults(valuesIn(body), body.sent) as Values
}

/** Values without those that only the server sets, as the request or else the record says. */
export function writableValues(values: Values, { shape }: Body, record: Shape): Values {
  // Within the record an id stays, since it says which other record is meant.
  const isDropped = (member: Member): boolean =>
    member.isReadOnly && (!isCalledId(member) || shape?.members.get(member.key) === member)
  const writable = withoutMembers(values, shape, isDropped) as Values
  const isWritable = ([key]: [string, unknown]): boolean =>
    shape?.members.has(key) || !record.members.get(key)?.isReadOnly
  return Object.fromEntries(Object.entries(writable).filter(isWritable))
}
