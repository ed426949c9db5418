// What a Postman collection and a HAR file have in common: requests, and the answers that they got.

/** A query parameter, a header or a field of a form. */
export interface Field {
  name: string
  value: string
  description?: string | undefined
  isFile?: boolean
  /** The request knows of it, but does not send it. */
  isDisabled?: boolean
}

/** JSON is unlabelled if nothing names its media type. */
export type Body = { mediaType: string } & (
  | { kind: 'json'; value: unknown; isUnlabelled?: boolean }
  | { kind: 'text'; text: string }
  | { kind: 'form'; fields: Field[] }
  /** A file, or a body that was not kept. */
  | { kind: 'unread' }
)

/** A part of a path between two slashes. */
export interface Segment {
  /** With `{name}` for each parameter. */
  template: string
  parameters: Field[]
}

/** How a request proves who sends it, as an OpenAPI security scheme. It holds no secret. */
export type Credential =
  | { type: 'http'; scheme: 'basic' | 'bearer' }
  | { type: 'apiKey'; in: 'header' | 'query'; name: string }

export interface SampleRequest {
  method: string
  segments: Segment[]
  query: Field[]
  headers: Field[]
  body?: Body | undefined
  credential?: Credential | undefined
}

export interface SampleResponse {
  name?: string | undefined
  status: number
  headers: Field[]
  body?: Body | undefined
}

export interface Exchange {
  request: SampleRequest
  response?: SampleResponse | undefined
  docs?: { name?: string | undefined; description?: string | undefined; tag?: string | undefined }
}

export type Answered = Exchange & { response: SampleResponse }

export const isAnswered = (exchange: Exchange): exchange is Answered => !!exchange.response

export const isSuccess = ({ response }: Answered): boolean => response.status < 400

export const headerValue = (headers: readonly Field[], wanted: string): string | undefined =>
  headers.find(({ name, isDisabled }) => !isDisabled && name.toLowerCase() === wanted)?.value

/** Braces would be read as a parameter, and the other two as the end of the path. */
export const literalSegment = (text: string): Segment => ({
  template: text.replace(/[{}?#]/g, encodeURIComponent),
  parameters: [],
})

export const pathOf = (segments: readonly Segment[]): string =>
  `/${segments.map(({ template }) => template).join('/')}`

export const fieldsOfQuery = (query: string): Field[] =>
  [...new URLSearchParams(query)].map(([name, value]) => ({ name, value }))

export const jsonValuesOf = (bodies: readonly (Body | undefined)[]): unknown[] =>
  bodies.flatMap((body) => (body?.kind === 'json' ? [body.value] : []))

const API_KEY_HEADER = /^(x-)?([\w-]*api-?key|(auth|access)-token)$/i
const API_KEY_PARAMETER = /^(api[_-]?key|access_token)$/i

/** The credential that a request shows in its headers or its query. */
export function credentialIn(headers: Field[], query: Field[]): Credential | undefined {
  const authorization = headerValue(headers, 'authorization')
  if (authorization !== undefined) {
    const scheme = /^(basic|bearer) /i.exec(authorization)?.[1]?.toLowerCase()
    if (scheme === 'basic' || scheme === 'bearer') return { type: 'http', scheme }
    return { type: 'apiKey', in: 'header', name: 'Authorization' }
  }
  const header = headers.find(({ name, isDisabled }) => !isDisabled && API_KEY_HEADER.test(name))
  if (header) return { type: 'apiKey', in: 'header', name: header.name }
  const key = query.find(({ name, isDisabled }) => !isDisabled && API_KEY_PARAMETER.test(name))
  return key && { type: 'apiKey', in: 'query', name: key.name }
}
