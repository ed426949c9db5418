import { safeParse, treeifyError } from 'zod/v4/core'
import { isRecord, mapValues, ownValue, type Values } from '../objects.js'
import { insertField, revive } from '../protocols/index.js'
import {
  fieldsOf,
  hasNullWrapper,
  isOptional,
  itemSchemaOf,
  type Schema,
  typeOf,
} from '../schema/index.js'

/** The items of a list field: one for each repeat of its name, or for each index. */
function itemsOf(value: unknown): unknown[] {
  const items = isRecord(value) ? Object.values(value) : [value]
  return items.flat()
}

/** Reads fields as a person meant them: an empty one is missing, and so is an unticked checkbox. */
function readField(schema: Schema, value: unknown, coerce: boolean): unknown {
  const type = typeOf(schema)
  const isMissing = value === undefined || value === ''
  if (isMissing && hasNullWrapper(schema)) return null
  if (isMissing && isOptional(schema)) return undefined
  if (type === 'object') {
    return mapValues(fieldsOf(schema) ?? {}, (field, key) =>
      readField(field, ownValue(Object(value), key), coerce),
    )
  }
  if (type === 'array') {
    if (isMissing) return []
    const itemSchema = itemSchemaOf(schema) as Schema
    return itemsOf(value).map((item) => readField(itemSchema, item, coerce))
  }
  // A checkbox often follows a hidden field of the same name, which stands for "unticked".
  const last = [value].flat().at(-1)
  if (type === 'string') return last ?? ''
  if (coerce && type === 'boolean') return !/^(false|off|0|)$/i.test(`${last ?? ''}`)
  if (isMissing) return undefined
  if (!coerce) return value
  return type === 'date' ? new Date(`${last}`) : revive(schema, value, true)
}

/**
 * Reads an HTML form into a JSON body's schema. `a.b` nests, a repeated name lists, and `rows[0].a`
 * lists objects.
 */
export function parseForm(schema: Schema | undefined, form: FormData, coerce = true): object {
  if (!schema) throw new Error('No JSON input schema defined for this endpoint')
  const tree: Values = {}
  // An index keeps its brackets, so that rows stay in the order of the form.
  for (const [name, value] of form) insertField(tree, name.split(/\.|(?=\[)/), value)
  const { success, data, error } = safeParse(schema, readField(schema, tree, coerce))
  return success ? { success, data } : { success, error: treeifyError(error) }
}
