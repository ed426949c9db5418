import { globalRegistry, version } from 'zod/v4/core'
import { innerSchema, type Schema } from './schema.js'

/** Zod's minor version. */
const FIRST_WITH_REPEATED_NAMES: number = 4

/** How a value is written in XML, as OpenAPI's `xml` keyword says it. */
export interface XmlHints {
  name?: string
  namespace?: string
  prefix?: string
  attribute?: boolean
  /** Whether a list has an element of its own around its items. */
  wrapped?: boolean
  nodeType?: 'element' | 'attribute' | 'text' | 'cdata' | 'none'
}

/** What mockdash reads from `.meta({ … })`. */
export interface SchemaMetadata {
  /** The model's name. */
  id?: string
  title?: string
  description?: string
  deprecated?: boolean
  /**
   * A faker method such as `'person.firstName'`, or `{ 'number.int': [{ max: 9 }] }` with its
   * arguments.
   */
  faker?: string | Readonly<Record<string, unknown>>
  examples?: readonly unknown[]
  /** What the same property holds elsewhere in its document. It guides fakes and checks nothing. */
  similar?: { values?: readonly string[]; pattern?: string }
  /** A JSON Schema format that no check enforces, such as `int64` or `password`. */
  format?: string
  /** Sent by the server only. */
  readOnly?: boolean
  /** Sent by the client only. */
  writeOnly?: boolean
  /** On an option of a request body's union: the media types that it is the schema of. */
  mediaTypes?: readonly string[]
  xml?: XmlHints
}

export function ownMetadata(schema: Schema): SchemaMetadata | undefined {
  // Before 4.1.13, each copy of zod has a registry of its own, which only its schemas can reach.
  const metadata = globalRegistry.get(schema) ?? (schema as { meta?(): unknown }).meta?.()
  return metadata as SchemaMetadata | undefined
}

/** Early versions of zod 4 refuse a model's name a second time, as when a document is reloaded. */
export function allowRepeatedModelNames(): void {
  const names = globalRegistry._idmap
  if (version.minor < FIRST_WITH_REPEATED_NAMES && names) names.has = () => false
}

/** The schema of which this one is a copy with other metadata, as `Pet.describe(…)` is of `Pet`. */
export function originalOf(schema: Schema): Schema | undefined {
  const { parent, def } = schema._zod
  return parent?._zod.def === def ? parent : undefined
}

/** The metadata of a schema and of those it wraps; the outermost wins. */
export function metadataOf(schema: Schema): SchemaMetadata {
  const layers = new Set<Schema>()
  let layer: Schema | undefined = schema
  while (layer && !layers.has(layer)) {
    layers.add(layer)
    layer = innerSchema(layer)
  }
  return Object.assign({}, ...[...layers].reverse().map(ownMetadata))
}
