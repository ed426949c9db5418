import type { CallDefinition, CallError, Documentation } from '../../contract/index.js'
import { callsOf, type RpcProtocol, type ServiceDefinition } from '../../contract/index.js'
import { mapValues } from '../../objects.js'
import { isSchema, isVoid } from '../../schema/index.js'
import {
  asJson,
  compact,
  type JsonSchema,
  objectSchema,
  oneOf,
  unlessEmpty,
} from './json-schema.js'
import { type Operation, type PathOperation, type Writers, wordsOf } from './operation.js'
import type { Content } from './request.js'
import type { Security } from './security.js'
import { fieldsSchema } from './types.js'

interface Shared extends Documentation {
  security?: Security
  roles?: readonly string[]
  origins?: readonly string[]
  errors?: Record<string, { code: number; message?: string; data?: JsonSchema }>
}

export interface WrittenCall extends Shared {
  code?: number
  params?: JsonSchema
  response?: JsonSchema
  stream?: JsonSchema
  examples?: unknown
}

/**
 * A service with its schemas as JSON Schema. It goes into the document as it is, and the importer
 * reads it back.
 */
export interface WrittenService extends Shared {
  path: string
  protocol: RpcProtocol
  errorStyle?: string
  /** By dotted name. */
  endpoints: Record<string, WrittenCall>
}

function sharedOf(owner: CallDefinition | ServiceDefinition, writers: Writers): Shared {
  const errorOf = ({ code, message, data }: CallError): NonNullable<Shared['errors']>[string] =>
    compact({ code, message, data: data && writers.schema(data) })
  return {
    ...wordsOf(owner),
    security:
      owner.kind === 'call' && owner.auth === undefined ? undefined : writers.security(owner.auth),
    roles: owner.roles,
    origins: owner.origins,
    errors: unlessEmpty(mapValues(owner.errors ?? {}, errorOf)),
  }
}

function writeCall(call: CallDefinition, writers: Writers): WrittenCall {
  const { code, params, response, stream, examples } = call
  return compact({
    code,
    ...sharedOf(call, writers),
    params:
      params && (isSchema(params) ? writers.schema(params) : fieldsSchema(params, writers.schema)),
    response: isVoid(response) ? undefined : writers.schema(response),
    stream: stream && writers.schema(stream),
    examples: asJson(examples),
  })
}

export const writeService = (service: ServiceDefinition, writers: Writers): WrittenService =>
  compact({
    path: service.path,
    protocol: service.protocol,
    errorStyle: service.errorStyle,
    ...sharedOf(service, writers),
    endpoints: Object.fromEntries(
      callsOf(service.endpoints).map(([name, call]) => [name, writeCall(call, writers)]),
    ),
  })

const json = (schema: JsonSchema): Content => ({ 'application/json': { schema } })

/** The body of a call's request, and of its answer. */
function bodiesOf(
  protocol: RpcProtocol,
  name: string,
  call: WrittenCall,
): [JsonSchema, JsonSchema] {
  const { params = { type: 'object' }, response = { type: 'null' } } = call
  if (protocol === 'path') return [params, response]
  const method = { const: name }
  if (protocol === 'easyrpc') return [objectSchema({ method, args: params }, ['method']), response]
  const envelope = { jsonrpc: { const: '2.0' }, id: { type: ['string', 'number'] } }
  return [
    objectSchema({ ...envelope, method, params }, ['jsonrpc', 'method']),
    objectSchema({ ...envelope, result: response }),
  ]
}

/** The HTTP operations through which a service is reached, for tools that know only OpenAPI. */
export function serviceOperations(name: string, service: WrittenService): PathOperation[] {
  const { path, protocol, endpoints } = service
  const head = (operationId: string, owner: Shared): Omit<Operation, 'responses'> =>
    compact({
      operationId,
      ...wordsOf(owner),
      security: owner.security ?? service.security,
      'x-mockdash': { service: name },
    })
  if (protocol === 'endpoint-libs') {
    const responses = { 101: { description: 'The connection becomes an endpoint-libs WebSocket' } }
    return [{ method: 'GET', path, operation: { ...head(name, service), responses } }]
  }
  const post = (operationId: string, owner: Shared, calls: [string, WrittenCall][]): Operation => {
    const bodies = calls.map(([callName, call]) => bodiesOf(protocol, callName, call))
    const results = bodies.map(([, result]) => result)
    return {
      ...head(operationId, owner),
      requestBody: { content: json(oneOf(bodies.map(([request]) => request))) },
      responses: {
        200: {
          description: 'The result',
          content: json(results[1] ? { anyOf: results } : oneOf(results)),
        },
      },
    }
  }
  if (protocol !== 'path')
    return [{ method: 'POST', path, operation: post(name, service, Object.entries(endpoints)) }]
  return Object.entries(endpoints).map(([callName, call]) => ({
    method: 'POST',
    path: `${path}/${callName}`,
    operation: post(`${name}.${callName}`, call, [[callName, call]]),
  }))
}
