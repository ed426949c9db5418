import { builtInErrorName } from '../../protocols/index.js'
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
import type { ListedCode } from './error-codes.js'

/** What an EndpointGen config declares, whatever its dialect. */
export interface Config {
  /** The endpoint schemas of each service. */
  services: { name: string; id: number; endpoints: ConfigNode[] }[]
  /** The enums and structs that are declared on their own. */
  types: ConfigNode[]
  codes: ListedCode[]
}

export const emptyConfig = (): Config => ({ services: [], types: [], codes: [] })

/**
 * Newer dialects wrap a schema or a type in an element, which adds options that do not change the
 * wire.
 */
const withinElement = (node: ConfigNode, key: string): ConfigNode =>
  optionalMember(node, key) ?? node

function addService(config: Config, node: ConfigNode, elements: ConfigNode[]): void {
  const name = textOf(optionalMember(node, 'name') ?? member(node, 'service_name', 0))
  const id = integerOf(optionalMember(node, 'id') ?? member(node, 'service_id', 1))
  const endpoints = elements.map((element) => withinElement(element, 'schema'))
  const known = config.services.find((service) => service.name === name && service.id === id)
  if (known) known.endpoints.push(...endpoints)
  else config.services.push({ name, id, endpoints })
}

function addTypes(config: Config, list: ConfigNode): void {
  config.types.push(...listOf(list).map((element) => withinElement(element, 'inner')))
}

/** Adds the definition of one RON file. */
export function addRonFile(config: Config, root: ConfigNode): void {
  const definition =
    optionalMember(root, 'definition') ??
    fail(root, 'is no EndpointGen config; expected Config(definition: …)')
  switch (definition.tag) {
    case 'Service':
    case 'EndpointSchemaList':
      addService(config, definition, listOf(member(definition, 'endpoints', 2)))
      break
    case 'EndpointSchema':
      addService(config, definition, [member(definition, 'schema', 2)])
      break
    case 'EnumList':
    case 'RoleList':
      addTypes(config, member(definition, 'enum_elements', 0))
      break
    case 'StructList':
      addTypes(config, member(definition, 'struct_elements', 0))
      break
    case 'Enum':
    case 'Struct':
      config.types.push(member(definition, 'inner', 0))
      break
    case 'ErrorCodeList':
      for (const node of listOf(member(definition, 'codes', 0))) {
        const [name, code] = [textOf(member(node, 'name')), integerOf(member(node, 'code'))]
        config.codes.push({ name, code, message: wordsOf(node, 'description'), node })
      }
      break
    default:
      fail(
        definition,
        `unknown definition ${definition.tag ?? ''}; use EndpointSchemaList, EndpointSchema, EnumList, Enum, StructList, Struct or ErrorCodeList`,
      )
  }
}

/** Adds the `services.json` that the generator writes. */
export function addServicesJson(config: Config, root: ConfigNode): void {
  for (const service of listOf(member(root, 'services'))) {
    addService(config, service, listOf(member(service, 'endpoints')))
  }
  for (const type of ['enums', 'structs'].flatMap((key) =>
    listOf(optionalMember(root, key)).map(variantOf),
  )) {
    if (textOf(member(type, 'name')) !== 'ErrorCode') {
      config.types.push(type)
      continue
    }
    for (const node of listOf(member(type, 'variants'))) {
      const [name, code] = [textOf(member(node, 'name')), integerOf(member(node, 'value'))]
      if (!builtInErrorName(code)) {
        config.codes.push({ name, code, message: wordsOf(node, 'description'), node })
      }
    }
  }
}

/**
 * Adds the hand-kept `error_codes.json` of older projects. What the config lists itself comes
 * first.
 */
export function addErrorCodesJson(config: Config, root: ConfigNode): void {
  for (const node of listOf(optionalMember(root, 'codes'))) {
    const code = integerOf(member(node, 'code'))
    const name = wordsOf(node, 'symbol') ?? `Error${code}`
    if (config.codes.some((known) => known.code === code || known.name === name)) continue
    config.codes.push({ name, code, message: wordsOf(node, 'message'), node })
  }
}
