import { itemSchemaOf, propertySchemaOf, sidesOf, unionOf } from './members.js'
import { type Schema, unwrap } from './schema.js'

// For following a value through a schema without validating it: every option of a union is a
// candidate, so each part of the value is visited once.

/** The bare schemas that may apply to a value, through wrappers, unions and intersections. */
export function candidatesOf(schemas: readonly Schema[]): Schema[] {
  const found = new Set(schemas.map(unwrap))
  for (const schema of found) {
    for (const part of unionOf(schema)?.options ?? sidesOf(schema)) found.add(unwrap(part))
  }
  return [...found]
}

/** The candidates for one property or item. There are none for a property that none declares. */
export function candidatesAt(candidates: readonly Schema[], key: string | number): Schema[] {
  const memberOf = (schema: Schema): Schema | undefined =>
    typeof key === 'number' ? itemSchemaOf(schema, key) : propertySchemaOf(schema, key)
  return candidatesOf(candidates.flatMap((schema) => memberOf(schema) ?? []))
}
