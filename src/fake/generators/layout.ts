import { definitionOf, type Schema, unwrap } from '../../contract/schema.js'
import { type Demands, rulesOf } from '../demands.js'
import { mayBeAbsent, typeOf } from '../outline.js'
import { payloadNames } from '../realism/envelope.js'
import { accepts } from '../verify.js'
import { Property } from './property.js'

/** The declared properties of an object, from all the schemas that it must fit. */
export function propertiesOf(demands: Demands): Property[] {
  const required = new Map<string, boolean>()
  const declare = (key: string, isRequired: boolean): unknown =>
    required.set(key, isRequired || !!required.get(key))
  for (const definition of demands.bases.map(definitionOf)) {
    if (definition.type === 'object') {
      for (const [key, schema] of Object.entries<Schema>(definition.shape))
        declare(key, !mayBeAbsent(schema))
    } else if (definition.type === 'record') {
      for (const key of listedKeys(definition.keyType))
        declare(String(key), !definition.partial && definition.keyType._zod.values !== undefined)
    }
  }
  for (const { names } of rulesOf(demands, 'required')) for (const key of names) declare(key, true)
  const properties: Property[] = []
  for (const [key, isRequired] of required)
    properties.push(new Property(key, schemasOfKey(demands, key), isRequired, properties))
  const payloads = payloadNames(properties.map(({ name }) => name))
  const variants = variantsOf(properties)
  for (const property of properties) {
    property.isVariant = variants.includes(property)
    property.isPayload = payloads.includes(property.name)
    if (property.isPayload && (!property.anchor || property.anchor === 'lines'))
      property.anchor = 'payload'
  }
  return properties
}

const MIN_VARIANTS = 3

function variantsOf(properties: readonly Property[]): Property[] {
  const [tag] = properties.find(({ key }) => key === 'type')?.schemas ?? []
  const tags = tag && typeOf(tag) === 'enum' ? listedKeys(unwrap(tag)) : []
  const variants = properties.filter(({ key, required }) => !required && tags.includes(key))
  return variants.length >= MIN_VARIANTS ? variants : []
}

function listedKeys(keyType: Schema): unknown[] {
  const definition = definitionOf(keyType)
  return [
    ...(keyType._zod.values ??
      (definition.type === 'enum' ? Object.values(definition.entries) : [])),
  ]
}

/** The schemas that the value under a key must fit, whether or not the key is declared. */
export function schemasOfKey(demands: Demands, key: string): Schema[] {
  const schemas: Schema[] = []
  const others: Schema[] = []
  for (const definition of demands.bases.map(definitionOf)) {
    if (definition.type === 'object') {
      const declared = Object.hasOwn(definition.shape, key) ? definition.shape[key] : undefined
      if (declared) schemas.push(declared)
      else if (definition.catchall) others.push(definition.catchall)
    } else if (
      definition.type === 'record' &&
      (definition.mode !== 'loose' || accepts([definition.keyType], key))
    ) {
      schemas.push(definition.valueType)
    }
  }
  const isDeclared = schemas.length > 0
  for (const { patterns, additional } of rulesOf(demands, 'patternProperties')) {
    const matching = patterns
      .filter(([pattern]) => key.search(pattern) >= 0)
      .map(([, schema]) => schema)
    schemas.push(...(matching.length > 0 || isDeclared || !additional ? matching : [additional]))
  }
  const ignored = demands.intersected && isDeclared ? /^(unknown|any|never)$/ : /^(unknown|any)$/
  schemas.push(...others.filter((schema) => !ignored.test(typeOf(schema))))
  return schemas.length > 0
    ? schemas
    : rulesOf(demands, 'unevaluatedProperties').map((rule) => rule.schema)
}
