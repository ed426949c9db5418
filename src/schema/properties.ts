import { type Demands, rulesOf } from './demands.js'
import { listedValuesOf } from './members.js'
import { mayBeAbsent } from './outline.js'
import { definitionOf, type Schema, typeOf, unwrap } from './schema.js'
import { accepts } from './verify.js'

export interface DeclaredProperty {
  key: string
  /** Its value must fit all of them. */
  schemas: Schema[]
  required: boolean
}

/** The declared properties of an object, from all the schemas that it must fit. */
export function declaredProperties(demands: Demands): DeclaredProperty[] {
  const required = new Map<string, boolean>()
  const declare = (key: string, isRequired: boolean): void => {
    if (!required.get(key)) required.set(key, isRequired)
  }
  for (const definition of demands.bases.map(definitionOf)) {
    if (definition.type === 'object') {
      for (const [key, schema] of Object.entries<Schema>(definition.shape))
        declare(key, !mayBeAbsent(schema))
    } else if (definition.type === 'record') {
      const needsAllKeys = !definition.partial && definition.keyType._zod.values !== undefined
      for (const key of listedKeys(definition.keyType)) declare(String(key), needsAllKeys)
    }
  }
  for (const { names } of rulesOf(demands, 'required')) for (const key of names) declare(key, true)
  return [...required].map(([key, isRequired]) => ({
    key,
    schemas: schemasOfKey(demands, key),
    required: isRequired,
  }))
}

/** The keys that a record's key schema names one by one. */
export function listedKeys(keyType: Schema): unknown[] {
  const listed = listedValuesOf(keyType)
  if (listed) return listed
  const definition = definitionOf(keyType)
  return definition.type === 'enum' ? Object.values(definition.entries) : []
}

/** The values of an enum beneath any wrappers. Any other schema has none. */
export function enumValuesOf(schema: Schema): unknown[] {
  return typeOf(schema) === 'enum' ? listedKeys(unwrap(schema)) : []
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
      (definition.mode !== 'loose' || accepts(definition.keyType, key))
    ) {
      schemas.push(definition.valueType)
    }
  }
  const isDeclared = schemas.length > 0
  for (const { patterns, additional } of rulesOf(demands, 'patternProperties')) {
    const matching = patterns
      .filter(([pattern]) => key.search(pattern) >= 0)
      .map(([, schema]) => schema)
    schemas.push(...matching)
    if (additional && !isDeclared && matching.length === 0) schemas.push(additional)
  }
  const ignored = demands.intersected && isDeclared ? /^(unknown|any|never)$/ : /^(unknown|any)$/
  schemas.push(...others.filter((schema) => !ignored.test(typeOf(schema))))
  return schemas.length > 0
    ? schemas
    : rulesOf(demands, 'unevaluatedProperties').map((rule) => rule.schema)
}
