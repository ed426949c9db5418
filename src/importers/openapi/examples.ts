import { isJsonType } from '../../media-type.js'
import { type Entries, type Expression, record, value } from '../description/expression.js'
import {
  asText,
  child,
  type DocumentNode,
  membersOf,
  propertiesOf,
} from '../json-schema/document-node.js'
import type { Media } from './media.js'
import type { Reader } from './reader.js'

/** Many documents give a JSON example as text. */
function parsed(example: unknown, { type, schema }: Media, { lowering }: Reader): unknown {
  const isJsonText = typeof example === 'string' && isJsonType(type) && /^\s*[[{]/.test(example)
  if (!isJsonText || lowering.types(schema).includes('string')) return example
  try {
    return JSON.parse(example)
  } catch {
    return example
  }
}

/** An `externalValue` is read under the rules for a `$ref`. */
function externalExample(node: DocumentNode, reader: Reader): unknown {
  const address = asText(propertiesOf(node).externalValue)
  return address && reader.readExternal(node, address)
}

/** OpenAPI 3.2 has `dataValue` and `serializedValue`. */
function exampleIn(node: DocumentNode, reader: Reader): unknown {
  const { value: given, dataValue, serializedValue } = propertiesOf(node)
  if (given !== undefined) return given
  return dataValue ?? serializedValue ?? externalExample(node, reader)
}

/** The examples of a response, by name. One without a name is `default`. */
export function examplesOf(media: Media, reader: Reader): Expression | undefined {
  const read = (example: unknown): Expression => value(parsed(example, media, reader))
  const members = membersOf(child(media.node, 'examples'))
  // Swagger 2 keys its examples by media type.
  const byType = reader.isSwagger
    ? members.find(([type]) => type.toLowerCase().startsWith(media.type))?.[1].value
    : undefined
  const single = propertiesOf(media.node).example ?? byType
  const named: Entries = (reader.isSwagger ? [] : members)
    .filter(([, node]) => exampleIn(reader.follow(node), reader) !== undefined)
    .map(([name, node]) => [
      name,
      reader.shared(node, 'example', (target) => read(exampleIn(target, reader))),
    ])
  const hasSingle = single !== undefined && !named.some(([name]) => name === 'default')
  const all: Entries = hasSingle ? [['default', read(single)], ...named] : named
  return all.length ? record(all) : undefined
}
