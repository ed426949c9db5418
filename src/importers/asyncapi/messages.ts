import { pascalCase } from '../../names/index.js'
import { declare } from '../description/description.js'
import { call, type Expression, reference } from '../description/expression.js'
import { withDocs, withMeta } from '../json-schema/annotations.js'
import {
  asText,
  child,
  type DocumentNode,
  itemsOf,
  placeOf,
  pointerKeys,
  propertiesOf,
} from '../json-schema/document-node.js'
import type { Reader } from '../openapi/reader.js'

/** The formats of a payload's schema that are JSON Schema, or near enough. */
const JSON_SCHEMA_FORMAT = /asyncapi|openapi|application\/schema\+/i

function nameOf(message: DocumentNode): string {
  const keys = pointerKeys(message.pointer)
  const { name, messageId } = propertiesOf(message)
  const key = keys.at(-2) === 'messages' ? keys.at(-1) : undefined
  return (
    pascalCase(
      key ?? asText(messageId ?? name) ?? `${(keys[1] ?? '').replace(/\{.*?\}/g, '')} message`,
    ) || 'Message'
  )
}

function lowerMessage(message: DocumentNode, reader: Reader): Expression {
  const given = child(message, 'payload')
  // 3.x wraps a schema of another format; 2.x names the format on the message.
  const wrapper = reader.follow(given)
  const wrappedFormat = asText(propertiesOf(wrapper).schemaFormat)
  const format = wrappedFormat ?? asText(propertiesOf(message).schemaFormat)
  const isReadable = !format || JSON_SCHEMA_FORMAT.test(format)
  if (!isReadable) {
    reader.warn(
      message,
      `schemas of the format ${format} are not read; this message may hold anything`,
    )
  }
  const schema = isReadable
    ? reader.lowering.schema(wrappedFormat ? child(wrapper, 'schema') : given)
    : call('z.unknown')

  const { summary, description } = propertiesOf(message)
  const examples = itemsOf(child(message, 'examples')).flatMap((example) => {
    const { payload } = propertiesOf(example)
    return payload === undefined ? [] : [payload]
  })
  if (schema.kind === 'reference' && !examples.length) return schema

  const id = nameOf(message)
  const named = withMeta(schema, { id, ...(examples.length > 0 && { examples }) })
  return reference(declare('model', id, () => withDocs(named, asText(description ?? summary))))
}

/**
 * Gives the payloads of messages, each as a reference to a model, because a reply is known by its
 * schema.
 */
export function createPayloads(reader: Reader): (message: DocumentNode) => Expression {
  const byPlace = new Map<string, Expression>()
  const byModel = new Map<unknown, Expression>()
  return (message) => {
    const lowered = byPlace.get(placeOf(message)) ?? lowerMessage(message, reader)
    const model = lowered.kind === 'reference' ? lowered.to : lowered
    const payload = byModel.get(model) ?? lowered
    byModel.set(model, payload)
    byPlace.set(placeOf(message), payload)
    return payload
  }
}
