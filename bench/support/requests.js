// Builds valid requests from an OpenAPI document with openapi-sampler, which shares no code with
// mockdash.
import { packages } from './packages.js'
import { refereeFor, resolved } from './referee.js'

const { sample } = packages('corpus').require('openapi-sampler')
const METHODS = ['get', 'post', 'put', 'patch', 'delete']

export const isJson = (type) => /^application\/([\w.+-]+\+)?json\b/i.test(type)

function credentials(document, operation) {
  const schemes = document.components?.securitySchemes ?? document.securityDefinitions ?? {}
  return Object.keys((operation.security ?? document.security)?.[0] ?? {}).map((name) => {
    const scheme = resolved(document, schemes[name]) ?? {}
    if (scheme.type === 'apiKey') return [scheme.in, scheme.name, 'key']
    return [
      'header',
      'authorization',
      /basic/i.test(scheme.scheme ?? scheme.type) ? `Basic ${btoa('a:b')}` : 'Bearer token',
    ]
  })
}

/**
 * Throws for an operation that needs more than plain parameters and a JSON body, or that has no
 * valid sample.
 */
function buildRequest(document, problemOf, { path, item, method }) {
  const operation = item[method]
  const valid = (schema) => {
    const value = sample(
      schema,
      { skipReadOnly: true, skipNonRequired: true, quiet: true },
      document,
    )
    if (value === null || value === undefined || problemOf(schema, value)) {
      throw new Error('No valid sample')
    }
    return value
  }
  const declared = [...(item.parameters ?? []), ...(operation.parameters ?? [])].map((parameter) =>
    resolved(document, parameter),
  )
  const parameters = [
    ...new Map(
      declared.map((parameter) => [`${parameter.in} ${parameter.name}`, parameter]),
    ).values(),
  ]
  const given = credentials(document, operation)
  for (const parameter of parameters.filter(
    (one) => (one.required && one.in !== 'body') || one.in === 'formData',
  )) {
    const value = valid(parameter.schema ?? { ...parameter, required: undefined })
    if (
      typeof value === 'object' ||
      value === '' ||
      parameter.content ||
      /matrix|label|formData/.test(parameter.style + parameter.in)
    ) {
      throw new Error('Not plain')
    }
    given.push([parameter.in, parameter.name, String(value)])
  }
  const placed = (where) =>
    given.filter(([place]) => place === where).map(([, name, value]) => [name, value])
  const filled = placed('path').reduce(
    (text, [name, value]) => text.replaceAll(`{${name}}`, encodeURIComponent(value)),
    path,
  )
  const requestBody = resolved(document, operation.requestBody)
  const type = Object.keys(requestBody?.content ?? {}).find(isJson)
  if (/[{#?]/.test(filled) || (requestBody?.required && !type)) throw new Error('Not plain')
  const bodySchema = type
    ? (requestBody.content[type].schema ?? { type: 'object' })
    : parameters.find((one) => one.in === 'body')?.schema
  const schema = method === 'get' ? undefined : bodySchema
  const headers = new Headers([['accept', 'application/json, */*;q=0.8']])
  for (const [name, value] of placed('header')) headers.set(name, value)
  if (placed('cookie').length) {
    headers.set(
      'cookie',
      placed('cookie')
        .map(([name, value]) => `${name}=${encodeURIComponent(value)}`)
        .join('; '),
    )
  }
  if (schema) headers.set('content-type', type ?? 'application/json')
  const body = schema && valid(schema)
  const { required, properties } = resolved(document, schema) ?? {}
  const lacking = (Array.isArray(required) && body?.constructor === Object ? required : [])
    .filter((name) => resolved(document, properties?.[name])?.default === undefined)
    .map((name) => Object.fromEntries(Object.entries(body).filter(([key]) => key !== name)))
  const query = String(new URLSearchParams(Object.fromEntries(placed('query'))))
  return {
    operation,
    method: method.toUpperCase(),
    target: filled + (query && `?${query}`),
    headers,
    body,
    badBody: lacking.find((one) => problemOf(schema, one)),
  }
}

/**
 * Requests for up to `most` operations, spread over the document. Deletes come last, children
 * before parents.
 */
export function requestsFor(document, most) {
  const problemOf = refereeFor(document, 'readOnly')
  const operations = Object.entries(document.paths ?? {}).flatMap(([path, node]) => {
    const item = resolved(document, node)
    return METHODS.filter((method) =>
      Object.keys(item?.[method]?.responses ?? {}).some((status) => status[0] === '2'),
    ).map((method) => ({ path, item, method }))
  })
  const requests = operations
    .filter((_, index) => index % Math.ceil(operations.length / most) === 0)
    .flatMap((operation) => {
      try {
        return buildRequest(document, problemOf, operation)
      } catch {
        return []
      }
    })
  const lateness = ({ method, target }) =>
    method === 'DELETE' ? 1000 - target.split('/').length : 0
  return requests.sort((a, b) => lateness(a) - lateness(b))
}
