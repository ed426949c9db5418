import type { FieldLocation, ParameterStyle } from '../../contract/index.js'
import { isJsonType } from '../../media-type.js'
import type { Expression } from '../description/expression.js'
import { withDocs, withMeta } from '../json-schema/annotations.js'
import {
  asText,
  child,
  type DocumentNode,
  itemsOf,
  membersOf,
  propertiesOf,
} from '../json-schema/document-node.js'
import { isForm } from './media.js'
import { bareName, placeholdersOf, withoutQuery } from './paths.js'
import type { Operation, Reader } from './reader.js'

/** A named value of a request. */
export interface Field {
  location: FieldLocation
  name: string
  schema: Expression
  /** Only where it differs from the DSL's default. */
  style?: ParameterStyle
}

const LOCATIONS = new Map<unknown, FieldLocation>([
  ['path', 'param'],
  ['query', 'query'],
  ['header', 'header'],
  ['cookie', 'cookie'],
  ['formData', 'form'],
])

const COLLECTION_FORMATS = new Map<unknown, ParameterStyle>([
  ['multi', { style: 'form' }],
  ['ssv', { style: 'spaceDelimited' }],
  ['tsv', { style: 'tabDelimited' }],
  ['pipes', { style: 'pipeDelimited' }],
])

/**
 * OpenAPI says that these are described elsewhere, and that a parameter by their name is ignored.
 */
const RESERVED_HEADERS = /^(accept|content-type|authorization)$/i

const STYLES = /^(simple|label|matrix|form|spaceDelimited|pipeDelimited|deepObject)$/

/** The parameters of an operation and of its path item; the operation's win. */
export function parametersOf({ item, node }: Operation, reader: Reader): DocumentNode[] {
  const parameters = new Map<string, DocumentNode>()
  for (const given of [item, node].flatMap((owner) => itemsOf(child(owner, 'parameters')))) {
    const parameter = reader.follow(given)
    const { in: location, name } = propertiesOf(parameter)
    if (parameter.value !== undefined) {
      parameters.set(
        `${location} ${location === 'header' ? String(name).toLowerCase() : name}`,
        parameter,
      )
    }
  }
  return [...parameters.values()]
}

/**
 * The style of a parameter or of a form's field, where the DSL's default would read it otherwise.
 */
export function styleOf(
  node: DocumentNode,
  location: FieldLocation,
  types: string[],
  reader: Reader,
): ParameterStyle | undefined {
  const { style: given, explode: givenExplode, collectionFormat } = propertiesOf(node)
  const isKeyed = location === 'query' || location === 'form'
  const isComposite = types.includes('array') || types.includes('object')
  const fallback = isKeyed || location === 'cookie' ? 'form' : 'simple'
  const stated = {
    style: STYLES.test(String(given)) ? given : fallback,
    explode: givenExplode,
  } as ParameterStyle
  const swagger = COLLECTION_FORMATS.get(collectionFormat) ?? { style: fallback, explode: false }
  const extended = COLLECTION_FORMATS.get(propertiesOf(node)['x-collectionFormat'])
  const { style, explode = style === 'form' }: ParameterStyle = reader.isSwagger
    ? swagger
    : (extended ?? stated)
  if (!isComposite && style !== 'label' && style !== 'matrix') return undefined
  if (style === 'deepObject' || (style === 'simple' && !explode && !isKeyed)) return undefined
  if (style === 'form' && explode && isKeyed && !types.includes('object')) return undefined
  return explode === (style === 'form') ? { style } : { style, explode: explode === true }
}

/**
 * The schema of a parameter or a response's header. Swagger 2 writes its keywords on the parameter
 * itself.
 */
function schemaNodeOf(parameter: DocumentNode): DocumentNode {
  const media = membersOf(child(parameter, 'content'))[0]?.[1]
  const schema = child(media ?? parameter, 'schema')
  if (schema.value !== undefined) return schema
  const { required: _required, examples: _examples, ...keywords } = propertiesOf(parameter)
  return { ...parameter, value: { type: keywords.items ? 'array' : 'string', ...keywords } }
}

/** A parameter or a response's header as a schema, with what is said of it. */
export function lowerParameter(parameter: DocumentNode, reader: Reader): Expression {
  const {
    in: location,
    required,
    description,
    deprecated,
    example,
    'x-faker': faker,
  } = propertiesOf(parameter)
  const named = membersOf(child(parameter, 'examples')).map(
    ([, node]) => propertiesOf(reader.follow(node)).value,
  )
  const examples = [example, ...named].filter((given) => given !== undefined && given !== null)
  const use = { required: location === 'path' || required === true, files: location === 'formData' }
  const schema = reader.lowering.field(schemaNodeOf(parameter), {
    ...use,
    direction: location ? 'request' : 'response',
  })
  const metadata = {
    ...(examples.length > 0 && { examples }),
    ...(typeof faker === 'string' && { faker }),
  }
  return withDocs(withMeta(schema, metadata), asText(description), deprecated === true)
}

function locate(
  parameter: DocumentNode,
  name: string,
  { template }: Operation,
  reader: Reader,
): FieldLocation | undefined {
  const { in: given } = propertiesOf(parameter)
  const location = LOCATIONS.get(given)
  if (!location) {
    reader.warn(
      parameter,
      `"in" must be path, query, header or cookie; the parameter "${name}" is ignored`,
    )
  }
  if (location === 'header' && RESERVED_HEADERS.test(name)) return undefined
  if (location !== 'param' || placeholdersOf(withoutQuery(template)).includes(bareName(name))) {
    return location
  }
  if (placeholdersOf(template).includes(name)) return 'query'
  reader.warn(parameter, `the parameter "${name}" is not in the path ${template}; it is ignored`)
  return undefined
}

/** The fields that a parameter stands for: one, or several for OpenAPI 3.2's `querystring`. */
export function fieldsOf(parameter: DocumentNode, operation: Operation, reader: Reader): Field[] {
  const { in: given, name: givenName, content } = propertiesOf(parameter)
  const node = schemaNodeOf(parameter)
  if (given === 'body') return []
  const isJsonText = Object.keys(content ?? {}).some(isJsonType)
  if (given === 'querystring' && content && !Object.keys(content).some(isForm)) {
    const style = { style: isJsonText ? 'json' : 'simple', isWholeQuery: true } as const
    const schema = lowerParameter(parameter, reader)
    return [{ location: 'query', name: asText(givenName) ?? 'query', schema, style }]
  }
  if (given === 'querystring') {
    const fields = reader.lowering.fields(node, { direction: 'request' }) ?? []
    return fields.map(([name, schema]) => ({ location: 'query', name, schema }))
  }
  const name = asText(givenName)
  if (!name) reader.warn(parameter, 'the parameter has no name; it is ignored')
  const location = name && locate(parameter, name, operation, reader)
  if (!name || !location) return []
  const style = isJsonText
    ? { style: 'json' as const }
    : styleOf(parameter, location, reader.lowering.types(node), reader)
  return [
    {
      location,
      name: location === 'param' ? bareName(name) : name,
      schema: lowerParameter(parameter, reader),
      style,
    },
  ]
}
