import type { JsonType } from './keyword-rules.js'
import type { Fields, Schema } from './schema.js'

// Just enough of a schema for this folder's readers to name its type. A stand-in cannot validate.

/** Stands for any value of one JSON type. */
export function standInFor(type: JsonType): Schema {
  const definition = type === 'object' ? { type, shape: {} } : { type }
  return { _zod: { def: definition } } as Schema
}

/** Stands for a set of these items. */
export function standInForSet(item: Schema): Schema {
  return { _zod: { def: { type: 'set', valueType: item } } } as unknown as Schema
}

/** Stands for an object with these properties. */
export function standInForObject(shape: Fields): Schema {
  return { _zod: { def: { type: 'object', shape } } } as unknown as Schema
}
