import { isJsonType } from '../../media-type.js'
import type { Values } from '../../objects.js'
import type { Inference, JsonSchema } from '../inference/index.js'
import { type Body, type Field, jsonValuesOf } from './exchange.js'
import { groupBy } from './group-by.js'
import { parametersOf, type SampleRoute } from './routes.js'

/** Clients and browsers set these by themselves. */
const AUTOMATIC_HEADER =
  /^(:.*|accept(-.*)?|authorization|cache-control|connection|content-.*|cookie|dnt|host|if-.*|origin|postman-token|pragma|priority|proxy-.*|referer|sec-.*|te|upgrade.*|user-agent|via|x-(forwarded|mockdash)-.*|x-requested-with)$/i
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/

export const isOwnHeader = ({ name }: Field): boolean =>
  HEADER_NAME.test(name) && !AUTOMATIC_HEADER.test(name)

/** `{{petId}}`, or `<integer>` as generated collections have it. */
export const isPlaceholder = (value: unknown): boolean =>
  typeof value === 'string' && /^(\{\{[^{}]*\}\}|<[\w-]+>)$/.test(value)

/** Any text is allowed. Where the samples are numbers or booleans, a client may give those too. */
function textSchema(fields: readonly Field[]): JsonSchema {
  const values = fields.map(({ value }) => value).filter((it) => it && !isPlaceholder(it))
  const all = (pattern: RegExp): boolean =>
    values.length > 0 && values.every((it) => pattern.test(it))
  if (all(/^(0|-?[1-9]\d{0,14})$/)) return { type: ['integer', 'string'] }
  if (all(/^-?(0|[1-9]\d{0,14})(\.\d+)?$/)) return { type: ['number', 'string'] }
  return { type: all(/^(true|false)$/) ? ['boolean', 'string'] : 'string' }
}

function fieldSchema(fields: readonly Field[]): JsonSchema {
  const file = { type: 'string', format: 'binary' }
  if (fields.every(({ isFile }) => isFile)) return file
  return fields.some(({ isFile }) => isFile)
    ? { anyOf: [file, { type: 'string' }] }
    : textSchema(fields)
}

/** The fields of several requests by name. One that a request repeats is a list. */
function describeFields(requests: readonly Field[][]) {
  const sent = requests.map((fields) => fields.filter(({ isDisabled }) => !isDisabled))
  const repeated = new Set(
    sent.flatMap((fields) => {
      const groups = [...groupBy(fields, ({ name }) => name)]
      return groups.filter(([, group]) => group.length > 1).map(([name]) => name)
    }),
  )
  const named = requests.flat().filter(({ name }) => name)
  return [...groupBy(named, ({ name }) => name)].map(([name, fields]) => {
    const one = fieldSchema(fields)
    const isList = repeated.has(name) || name.endsWith('[]')
    const { description } = fields.find((field) => field.description) ?? {}
    return { name, description, schema: isList ? { type: 'array', items: one } : one }
  })
}

/** A route's parameters, as OpenAPI has them. Only those of the path are required. */
export function describeParameters({ exchanges, parameterNames }: SampleRoute): Values[] {
  const requests = exchanges.map(({ request }) => request)
  const inPath = parameterNames.map((name, index) => {
    const fields = requests.flatMap(({ segments }) => parametersOf(segments)[index] ?? [])
    const { description } = fields.find((field) => field.description) ?? {}
    return { in: 'path', name, description, schema: textSchema(fields) }
  })
  const inQuery = describeFields(requests.map(({ query }) => query))
  const headers = requests.flatMap((request) => request.headers.filter(isOwnHeader))
  const inHeaders = [...groupBy(headers, ({ name }) => name.toLowerCase()).values()].map(
    ([{ name, description }]) => ({ in: 'header', name, description, schema: { type: 'string' } }),
  )
  return [...inPath, ...inQuery.map((field) => ({ in: 'query', ...field })), ...inHeaders]
}

function formSchema(bodies: readonly Body[]): JsonSchema {
  const fields = describeFields(bodies.map((body) => (body.kind === 'form' ? body.fields : [])))
  const properties = fields.map(({ name, description, schema }) => [
    name,
    { ...schema, description },
  ])
  return { type: 'object', properties: Object.fromEntries(properties), additionalProperties: true }
}

/** Adds a route's bodies to the inference. The result gives its `requestBody`, if it has one. */
export function describeRequestBody(route: SampleRoute, inference: Inference): () => unknown {
  const bodies = route.exchanges.flatMap(({ request }) => request.body ?? [])
  const values = jsonValuesOf(bodies)
  const json = values.length > 0 ? inference.add(values, route.subject) : () => ({})
  const schemaFor = (mediaType: string, group: Body[]): JsonSchema | undefined => {
    if (isJsonType(mediaType)) return json()
    return group.some(({ kind }) => kind === 'form') ? formSchema(group) : undefined
  }
  return () => {
    const content = [...groupBy(bodies, ({ mediaType }) => mediaType)].map(([mediaType, group]) => [
      mediaType,
      { schema: schemaFor(mediaType, group) },
    ])
    return content.length > 0 ? { content: Object.fromEntries(content) } : undefined
  }
}
