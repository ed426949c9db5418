import type { Documentation } from '../../contract/index.js'
import type { JsonSchema } from '../openapi/json-schema.js'
import type { WrittenMessages } from '../openapi/operation.js'
import type { Content, Field } from '../openapi/request.js'
import type { ResponseObject } from '../openapi/responses.js'
import type { Security } from '../openapi/security.js'
import type { WrittenCall, WrittenService } from '../openapi/services.js'
import type { WrittenRoute } from '../openapi/written-api.js'
import { fieldRows, fieldTable, labelled, typeText } from './schemas.js'
import { blocks, code, phrase, plain, prose, section, table } from './text.js'

const TRANSPORTS: Record<string, string> = {
  sse: 'Server-sent events',
  ndjson: 'A stream of JSON lines',
  binary: 'A stream of bytes',
  websocket: 'WebSocket',
}

const wordsText = ({ summary, description, deprecated }: Documentation): string =>
  blocks(
    deprecated && '**Deprecated.**',
    plain(summary),
    description !== summary && prose(description),
  )

function accessText(security: Security | undefined, roles: readonly string[] | undefined): string {
  const ways = security?.map((way) => {
    const parts = Object.entries(way).map(([name, scopes]) => [name, ...scopes.map(code)].join(' '))
    return parts.join(' and ') || 'none'
  })
  return blocks(
    !!ways?.length && `Auth: ${ways.join(' or ')}`,
    roles && `Roles: ${roles.map(code).join(', ') || 'nobody'}`,
  )
}

function rowsOf(
  name: string,
  { schema, content = {}, description, deprecated, required }: Field,
): string[][] {
  return fieldRows(
    name,
    { ...(schema ?? Object.values(content)[0]?.schema), description, deprecated },
    required,
  )
}

/** Media types that share a schema are listed together. */
function contentText(label: string, content: Content = {}): string[] {
  const groups = new Map<string, { types: string[]; schema?: JsonSchema }>()
  for (const [type, { schema }] of Object.entries(content)) {
    const key = JSON.stringify(schema)
    groups.set(key, { types: [...(groups.get(key)?.types ?? []), code(type)], schema })
  }
  return [...groups.values()].map(({ types, schema }) =>
    labelled(`${label} (${types.join(', ')})`, schema),
  )
}

function responseText([status, { description, headers = {}, content }]: [
  string,
  ResponseObject,
]): string {
  const headerRows = Object.entries(headers).flatMap(([name, header]) => rowsOf(name, header))
  return blocks(
    `**${status}** ${phrase(description)}`,
    ...contentText('Body', content),
    section('Headers:', fieldTable(headerRows)),
  )
}

const messagesText = (label: string, messages: WrittenMessages = []): string[] =>
  Object.entries(messages).map(([name, schema]) =>
    labelled(Array.isArray(messages) ? label : `${label} ${code(name)}`, schema),
  )

export function routeText({ method, path, operation, items }: WrittenRoute): string {
  const {
    parameters = [],
    requestBody,
    responses,
    security,
    'x-mockdash': extension = {},
  } = operation
  const parameterTables = ['Path', 'Query', 'Header', 'Cookie'].map((place) => {
    const here = parameters.filter((parameter) => parameter.in === place.toLowerCase())
    return section(
      `${place} parameters:`,
      fieldTable(here.flatMap((parameter) => rowsOf(parameter.name, parameter))),
    )
  })
  return blocks(
    `### ${plain(operation.operationId)}`,
    [code(`${method} ${path}`), TRANSPORTS[extension.transport ?? '']].filter(Boolean).join(' · '),
    wordsText(operation),
    accessText(security, extension.roles),
    ...parameterTables,
    ...contentText('Request body', requestBody?.content),
    ...Object.entries(responses).map(responseText),
    ...messagesText('The server sends', items ?? extension.server),
    ...messagesText('The client sends', extension.client),
  )
}

function callText(name: string, call: WrittenCall): string {
  const errors = Object.entries(call.errors ?? {})
  return blocks(
    `#### ${plain(name)}`,
    wordsText(call),
    call.code !== undefined && `Code: ${call.code}`,
    accessText(call.security, call.roles),
    labelled('Params', call.params),
    labelled('Result', call.response),
    labelled('Then streams', call.stream),
    errors.length > 0 &&
      `Errors: ${errors.map(([error, { code: number }]) => `${code(error)} (${number})`).join(', ')}`,
    ...errors.map(([error, { data }]) => labelled(`Data of ${code(error)}`, data)),
  )
}

export const serviceText = (name: string, service: WrittenService): string =>
  blocks(
    `### ${plain(name)}`,
    `${code(service.protocol)} at ${code(service.path)}`,
    wordsText(service),
    accessText(service.security, service.roles),
    ...Object.entries(service.endpoints).map(([callName, call]) => callText(callName, call)),
  )

/**
 * The business errors of all services, by code, each with the services and calls that declare it.
 */
export function errorCodeTable(services: Map<string, WrittenService>): string {
  const owners = [...services].flatMap(([name, service]) => [
    [name, service] as const,
    ...Object.entries(service.endpoints),
  ])
  const rows = new Map<string, { cells: string[]; owners: string[] }>()
  for (const [owner, { errors = {} }] of owners) {
    for (const [name, error] of Object.entries(errors)) {
      const cells = [String(error.code), code(name), plain(error.message), typeText(error.data)]
      rows.set(cells.join(), {
        cells,
        owners: [...(rows.get(cells.join())?.owners ?? []), plain(owner)],
      })
    }
  }
  const sorted = [...rows.values()]
    .map((row) => [...row.cells, row.owners.join(', ')])
    .sort((a, b) => Number(a[0]) - Number(b[0]))
  return table(['Code', 'Name', 'Message', 'Data', 'Given by'], sorted)
}
