import { isRecord } from '../../objects.js'
import type { SchemaMetadata } from '../../schema/index.js'
import { documented, type Expression, method, value } from '../description/expression.js'
import { asText } from './document-node.js'
import type { Facet } from './merged.js'

type Metadata = SchemaMetadata & { default?: unknown }

/** Changes the schema within a doc comment, so that the comment stays outermost. */
export const beneathDocs = (
  schema: Expression,
  change: (inner: Expression) => Expression,
): Expression =>
  schema.kind === 'documented' ? { ...schema, inner: change(schema.inner) } : change(schema)

/** Adds `.meta({ … })`, or adds to the one that the schema ends with. */
export function withMeta(schema: Expression, metadata: Metadata): Expression {
  if (!Object.keys(metadata).length) return schema
  return beneathDocs(schema, (inner) => {
    if (inner.kind !== 'method' || inner.name !== 'meta' || inner.args[0]?.kind !== 'value') {
      return method(inner, 'meta', value(metadata))
    }
    return method(
      inner.target,
      'meta',
      value({ ...metadata, ...(inner.args[0].value as Metadata), ...metadata }),
    )
  })
}

/** Gives a schema its doc comment. What is not given stays as it was. */
export function withDocs(
  schema: Expression,
  description?: string,
  deprecated?: boolean,
): Expression {
  if (schema.kind !== 'documented') return documented(schema, description, deprecated)
  return documented(
    schema.inner,
    description ?? schema.description,
    deprecated || schema.deprecated,
  )
}

const XML_HINT_TYPES: Record<string, string> = {
  name: 'string',
  namespace: 'string',
  prefix: 'string',
  nodeType: 'string',
  attribute: 'boolean',
  wrapped: 'boolean',
}

const xmlHintsIn = (xml: object): Metadata['xml'] =>
  Object.fromEntries(Object.entries(xml).filter(([key, it]) => typeof it === XML_HINT_TYPES[key]))

/** Elsewhere null is no useful example. Here it is all that the schema says. */
const isOnlyKnownAsNull = (said: Facet['schema']): boolean =>
  Array.isArray(said.examples) && said.examples[0] === null && Object.keys(said).length === 1

/** Adds what the facets say of a value without constraining it. The last facet wins. */
export function annotate(schema: Expression, facets: readonly Facet[]): Expression {
  const metadata: Metadata = {}
  let description: string | undefined
  let deprecated = false
  for (const { schema: said } of facets) {
    const examples = [
      ...(Array.isArray(said.examples) ? said.examples : []),
      said.example,
      said['x-example'],
    ].filter((example) => example !== undefined && example !== null)
    const faker = said['x-faker']
    if (examples.length) metadata.examples = examples
    else if (isOnlyKnownAsNull(said)) metadata.examples = [null]
    if (typeof faker === 'string' || isRecord(faker)) metadata.faker = faker
    if (said.readOnly === true) metadata.readOnly = true
    if (said.writeOnly === true) metadata.writeOnly = true
    if (isRecord(said.xml)) metadata.xml = xmlHintsIn(said.xml)
    // A title of one word is a name for generators, and tells a reader nothing.
    const title = asText(said.title)?.includes(' ') ? asText(said.title) : undefined
    description = asText(said.description) ?? description ?? title
    deprecated ||= said.deprecated === true
  }
  return withDocs(withMeta(schema, metadata), description, deprecated)
}
