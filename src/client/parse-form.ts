import { safeParse, treeifyError } from 'zod/v4/core'
import { isRecord, mapValues, ownValue, type Values } from '../objects.js'
import { insertField } from '../protocols/field-tree.js'
import { revive } from '../protocols/revive.js'
import { definitionOf, innerSchema, isOptional, type Schema, unwrap } from '../schema/schema.js'

const isNullable = (schema: Schema | undefined): boolean =>
  !!schema && (definitionOf(schema).type === 'nullable' || isNullable(innerSchema(schema)))

/** Reads fields as a person meant them: an empty one is missing, and so is an unticked checkbox. */
function readField(schema: Schema, value: unknown, coerce: boolean): unknown {
  const definition = definitionOf(unwrap(schema))
  const { type } = definition
  const isMissing = value === undefined || value === ''
  if (isMissing && isNullable(schema)) return null
  if (isMissing && isOptional(schema)) return undefined
  if (type === 'object') {
    return mapValues(definition.shape, (field, key) =>
      readField(field, ownValue(Object(value), key), coerce),
    )
  }
  if (type === 'array') {
    const items = isMissing ? [] : isRecord(value) ? Object.values(value) : [value]
    return items.flat().map((item) => readField(definition.element, item, coerce))
  }
  // A checkbox often follows a hidden field of the same name, which stands for "unticked".
  const last = [value].flat().at(-1)
  if (type === 'string') return last ?? ''
  if (coerce && type === 'boolean') return !/^(false|off|0|)$/i.test(`${last ?? ''}`)
  if (isMissing) return undefined
  return !coerce ? value : type === 'date' ? new Date(`${last}`) : revive(schema, value, true)
}

/** Reads an HTML form into a JSON body's schema. `a.b` nests, a repeated name lists, and `rows[0].a` lists objects. */
export function parseForm(schema: Schema | undefined, form: FormData, coerce = true): object {
  if (!schema) throw new Error('No JSON input schema defined for this endpoint')
  const tree: Values = {}
  // An index keeps its brackets, so that rows stay in the order of the form.
  for (const [name, value] of form) insertField(tree, name.split(/\.|(?=\[)/), value)
  const { success, data, error } = safeParse(schema, readField(schema, tree, coerce))
  return success ? { success, data } : { success, error: treeifyError(error) }
}
