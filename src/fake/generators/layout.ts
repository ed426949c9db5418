import { payloadNames } from '../../conventions/index.js'
import { type Demands, declaredProperties, enumValuesOf } from '../../schema/index.js'
import { Property } from './property.js'

/** The declared properties of an object, from all the schemas that it must fit. */
export function propertiesOf(demands: Demands): Property[] {
  const properties: Property[] = []
  for (const { key, schemas, required } of declaredProperties(demands)) {
    properties.push(new Property(key, schemas, required, properties))
  }
  const payloads = payloadNames(properties.map(({ name }) => name))
  const variants = variantsOf(properties)
  for (const property of properties) {
    property.isVariant = variants.includes(property)
    property.isPayload = payloads.includes(property.name)
    if (property.isPayload && (!property.anchor || property.anchor === 'lines'))
      property.anchor = 'payload'
    // A status that is an object follows its record, so it cannot be made first.
    if (property.anchor === 'status' && property.isComposite()) property.anchor = undefined
  }
  return properties
}

const MIN_VARIANTS = 3

function variantsOf(properties: readonly Property[]): Property[] {
  const [tag] = properties.find(({ key }) => key === 'type')?.schemas ?? []
  const tags = tag ? enumValuesOf(tag) : []
  const variants = properties.filter(({ key, required }) => !required && tags.includes(key))
  return variants.length >= MIN_VARIANTS ? variants : []
}
