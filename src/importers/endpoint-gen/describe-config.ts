import { camelCase } from '../../names/index.js'
import { type Description, declare } from '../description/description.js'
import {
  call,
  type Entries,
  type Expression,
  optionalRecord,
  optionalValue,
  record,
  value,
} from '../description/expression.js'
import { uniqueNames } from '../description/identifiers.js'
import type { ImportContext } from '../description/importer.js'
import type { Config } from './config.js'
import {
  type ConfigNode,
  fail,
  integerOf,
  listOf,
  member,
  optionalMember,
  textOf,
  variantOf,
  wordsOf,
} from './config-node.js'
import { codesByName } from './error-codes.js'
import { NamedTypes } from './named-types.js'
import { rustName } from './wire-names.js'
import { readFields, readType, type WireField, type WireType } from './wire-types.js'

interface Endpoint {
  name: string
  code: number
  node: ConfigNode
  parameters: WireField[]
  returns: WireField[]
  stream?: WireType
  errors: { name: string; code: number; message?: string; fields: WireField[] }[]
}

/** A code is written `"ErrorCode::NotFound"`, or `(ty, variant)`. */
function errorCodeOf(node: ConfigNode, codes: Map<string, number>): number {
  const name = textOf(optionalMember(node, 'variant') ?? node).replace(/^\w+::/, '')
  return (
    codes.get(name) ?? fail(node, `no error code is named "${name}"; add it to an ErrorCodeList`)
  )
}

function readEndpoint(node: ConfigNode, codes: Map<string, number>): Endpoint {
  const streamNode = optionalMember(node, 'stream_response')
  const stream = streamNode && readType(streamNode)
  return {
    name: textOf(member(node, 'name')),
    code: integerOf(member(node, 'code')),
    node,
    parameters: readFields(optionalMember(node, 'parameters')),
    returns: readFields(optionalMember(node, 'returns')),
    // Servers send the rows of a table one to a frame.
    stream: stream?.kind === 'list' && isTable(streamNode as ConfigNode) ? stream.inner : stream,
    errors: listOf(optionalMember(node, 'errors')).map((error) => ({
      name: rustName(textOf(member(error, 'name'))),
      code: errorCodeOf(member(error, 'code'), codes),
      message: wordsOf(error, 'message'),
      fields: readFields(optionalMember(error, 'fields')),
    })),
  }
}

const isTable = (type: ConfigNode): boolean => /Table$/.test(variantOf(type).tag ?? '')

/**
 * All services answer on one socket, so no two endpoints of a config may share a name or a code.
 */
function checkUnique(endpoints: Endpoint[]): void {
  const owners = new Map<string, Endpoint>()
  for (const endpoint of endpoints) {
    for (const key of [`name "${endpoint.name}"`, `code ${endpoint.code}`]) {
      const owner = owners.get(key)
      if (owner) {
        fail(
          endpoint.node,
          `the ${key} is also that of ${owner.name} at ${owner.node.place()}; change one`,
        )
      }
      owners.set(key, endpoint)
    }
  }
}

function rolesOf(
  { node }: Endpoint,
  types: NamedTypes,
  warn: ImportContext['warn'],
): string[] | undefined {
  const listed = optionalMember(node, 'roles')
  if (!listed) return undefined
  return listOf(listed).flatMap((role) => {
    const name = types.roleOf(textOf(role))
    if (!name) {
      warn({
        place: role.place(),
        message: `no enum has the role "${textOf(role)}", so it is left out`,
      })
    }
    return name ?? []
  })
}

function callOf(endpoint: Endpoint, types: NamedTypes, warn: ImportContext['warn']): Expression {
  const object = (fields: WireField[]): Expression =>
    call('z.object', record(types.shapeOf(fields, 'response')))
  const errors = endpoint.errors.map(({ name, code, message, fields }): Entries[number] => [
    name,
    record({
      code: value(code),
      message: optionalValue(message),
      data: fields.length ? object(fields) : undefined,
    }),
  ])
  return call(
    'defineEndpoint',
    record({
      code: value(endpoint.code),
      description: optionalValue(wordsOf(endpoint.node, 'description')),
      params: optionalRecord(types.shapeOf(endpoint.parameters, 'request')),
      response: object(endpoint.returns),
      stream: endpoint.stream && types.schemaOf(endpoint.stream, 'response'),
      roles: optionalValue(rolesOf(endpoint, types, warn)),
      errors: optionalRecord(errors),
    }),
  )
}

/**
 * An `endpoint-libs` service at `/` for each of a config's services, with its enums and structs.
 */
export function describeConfig(config: Config, warn: ImportContext['warn']): Description {
  const codes = codesByName(config.codes)
  const services = config.services.map(({ name, endpoints }) => ({
    name,
    endpoints: endpoints.map((node) => readEndpoint(node, codes)),
  }))
  const endpoints = services.flatMap((service) => service.endpoints)
  checkUnique(endpoints)

  const uniqueName = uniqueNames()
  const types = new NamedTypes(uniqueName)
  for (const node of config.types) types.add(readType(node))
  for (const { parameters, returns, stream, errors } of endpoints) {
    for (const { type } of [...parameters, ...returns, ...errors.flatMap(({ fields }) => fields)]) {
      types.add(type)
    }
    if (stream) types.add(stream)
  }
  types.checkReferences()

  const errors = config.codes.map(
    ({ name, code, message }) => [name, value({ code, ...(message && { message }) })] as const,
  )
  const definitions = services.map((service) =>
    declare('definition', uniqueName(camelCase(service.name) || 'service'), () =>
      call(
        'defineService',
        record({
          path: value('/'),
          protocol: value('endpoint-libs'),
          endpoints: record(
            service.endpoints.map((endpoint) => [endpoint.name, callOf(endpoint, types, warn)]),
          ),
          errors: optionalRecord(errors),
        }),
      ),
    ),
  )
  return {
    format: 'EndpointGen',
    definitions: [...types.enums, ...definitions],
    models: () => types.models(),
  }
}
