import type { Context } from 'hono'
import type { Inputs, RouteDefinition } from '../../contract/index.js'
import { messageOf } from '../../errors.js'
import { essenceOf, inRange, isJsonType } from '../../media-type.js'
import { isOptional, isSchema, typeOf } from '../../schema/index.js'
import { decodeBodyText, readBody } from '../request/read-body.js'
import { LIMITS } from '../validation/limits.js'
import { readJson } from '../validation/read-json.js'
import { invalidRequest, Refusal } from '../validation/refusal.js'
import { MULTIPART, readForm, URL_ENCODED } from './read-form.js'

export const MALFORMED_JSON = 'Malformed JSON in request body'

type BodyKind = 'json' | 'form' | 'body'

const isFormType = (essence: string): boolean =>
  essence === URL_ENCODED || essence.startsWith('multipart/')

function acceptedTypes({ accepts, input = {} }: RouteDefinition): readonly string[] {
  if (accepts) return accepts
  const types: string[] = []
  if (input.json) types.push('application/json')
  if (input.form) types.push(MULTIPART, URL_ENCODED)
  if (input.body) types.push('*/*')
  return types
}

/** The input that a content type goes into, if the route takes it. */
function kindFor(route: RouteDefinition, essence: string): BodyKind | undefined {
  const { json, form, body } = route.input ?? {}
  if (json && isJsonType(essence)) return 'json'
  if (!acceptedTypes(route).some((type) => inRange(essenceOf(type), essence))) return undefined
  if (form && isFormType(essence)) return 'form'
  return body ? 'body' : json && 'json'
}

async function readAs(
  kind: BodyKind,
  route: RouteDefinition,
  bytes: ArrayBuffer,
  contentType: string,
): Promise<unknown> {
  if (kind === 'form') return readForm(route, bytes, contentType)
  const schema = route.input?.body
  if (kind === 'body' && schema && typeOf(schema) === 'file') {
    return new File([bytes], 'body', { type: contentType })
  }
  const text = decodeBodyText(bytes, contentType)
  try {
    return kind === 'json' ? readJson(text, route.input?.json) : text
  } catch (error) {
    throw invalidRequest([
      { in: 'json', path: [], message: `${MALFORMED_JSON}: ${messageOf(error)}` },
    ])
  }
}

/** An absent body is put to its schema, which knows whether it may be absent. */
function absentBody({ input = {} }: RouteDefinition, kind: BodyKind | undefined): Inputs {
  const chosen = kind ?? (['json', 'form', 'body'] as const).find((candidate) => input[candidate])
  if (chosen !== 'form') return chosen ? { [chosen]: undefined } : {}
  return { form: isSchema(input.form) && isOptional(input.form) ? undefined : {} }
}

/** A body that the contract does not speak of is still shown to mocks, where it can be read. */
async function undeclaredBody(
  route: RouteDefinition,
  bytes: ArrayBuffer,
  contentType: string,
): Promise<Inputs> {
  const essence = essenceOf(contentType)
  const isReadable = isJsonType(essence) || isFormType(essence)
  if (!isReadable || !bytes.byteLength) return {}
  const kind = isJsonType(essence) ? 'json' : 'form'
  try {
    return { [kind]: await readAs(kind, route, bytes, contentType) }
  } catch {
    return {}
  }
}

/** Reads a request's body into the one input that its content type picks. */
export async function decodeBody(context: Context, route: RouteDefinition): Promise<Inputs> {
  const contentType = context.req.header('content-type') ?? ''
  const essence = essenceOf(contentType)
  const isParsedAsText = isJsonType(essence) || essence === URL_ENCODED
  const bytes = await readBody(context, isParsedAsText ? LIMITS.textBodyBytes : LIMITS.bodyBytes)
  const { json, form, body } = route.input ?? {}
  if (!json && !form && !body) return undeclaredBody(route, bytes, contentType)
  const kind = kindFor(route, essence)
  if (!bytes.byteLength) return absentBody(route, kind)
  if (kind) return { [kind]: await readAs(kind, route, bytes, contentType) }
  const wanted = acceptedTypes(route).join(' or ')
  throw new Refusal(415, `The Content-Type is ${essence || 'missing'}; send ${wanted}`)
}
