import type { Context } from 'hono'
import type { Inputs, RouteDefinition } from '../../contract/index.js'
import { messageOf } from '../../errors.js'
import { essenceOf, inRange, isJsonType } from '../../media-type.js'
import { isOptional, isSchema, type Schema, typeOf } from '../../schema/index.js'
import { declaredLength } from '../request/body-chunks.js'
import { decodeBodyText, readBody } from '../request/read-body.js'
import { readUpload } from '../request/read-upload.js'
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

function parseJsonBody(text: string, schema: Schema | undefined): unknown {
  try {
    return readJson(text, schema)
  } catch (error) {
    throw invalidRequest([
      { in: 'json', path: [], message: `${MALFORMED_JSON}: ${messageOf(error)}` },
    ])
  }
}

/** Reads a body as one kind of input. Gives nothing for an empty one. */
async function readAs(
  kind: BodyKind,
  context: Context,
  route: RouteDefinition,
  maxUpload: number,
): Promise<unknown> {
  if (kind === 'form') return readForm(context, route, maxUpload)
  const contentType = context.req.header('content-type') ?? ''
  const schema = route.input?.body
  if (kind === 'body' && schema && typeOf(schema) === 'file') {
    const upload = await readUpload(context, maxUpload)
    return upload.size ? upload.file(0, upload.size, 'body', contentType) : undefined
  }
  const bytes = await readBody(context, kind === 'json' ? LIMITS.textBodyBytes : LIMITS.bodyBytes)
  if (!bytes.byteLength) return undefined
  const text = decodeBodyText(bytes, contentType)
  return kind === 'json' ? parseJsonBody(text, route.input?.json) : text
}

/** An absent body is put to its schema, which knows whether it may be absent. */
function absentBody({ input = {} }: RouteDefinition, kind: BodyKind | undefined): Inputs {
  const chosen = kind ?? (['json', 'form', 'body'] as const).find((candidate) => input[candidate])
  if (chosen !== 'form') return chosen ? { [chosen]: undefined } : {}
  return { form: isSchema(input.form) && isOptional(input.form) ? undefined : {} }
}

/** A body that the contract does not speak of is still shown to mocks, where it can be read. */
async function undeclaredBody(
  context: Context,
  route: RouteDefinition,
  essence: string,
  maxUpload: number,
): Promise<Inputs> {
  if (!isJsonType(essence) && !isFormType(essence)) {
    await readUpload(context, maxUpload)
    return {}
  }
  const kind = isJsonType(essence) ? 'json' : 'form'
  try {
    const value = await readAs(kind, context, route, maxUpload)
    return value === undefined ? {} : { [kind]: value }
  } catch (error) {
    if (error instanceof Refusal && error.details.ownBody) throw error
    return {}
  }
}

/** Reads a request's body into the one input that its content type picks. */
export async function decodeBody(
  context: Context,
  route: RouteDefinition,
  maxUpload: number,
): Promise<Inputs> {
  const essence = essenceOf(context.req.header('content-type') ?? '')
  const { json, form, body } = route.input ?? {}
  if (!json && !form && !body) return undeclaredBody(context, route, essence, maxUpload)
  const kind = kindFor(route, essence)
  if (kind) {
    const value = await readAs(kind, context, route, maxUpload)
    return value === undefined ? absentBody(route, kind) : { [kind]: value }
  }
  const size = declaredLength(context) ?? (await readBody(context)).byteLength
  if (!size) return absentBody(route, kind)
  const wanted = acceptedTypes(route).join(' or ')
  throw new Refusal(415, `The Content-Type is ${essence || 'missing'}; send ${wanted}`)
}
