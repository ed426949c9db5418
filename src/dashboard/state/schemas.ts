import type { JsonSchema } from '../../codegen/index.js'
import { useLoaded } from './requests.js'
import { control, server } from './server.js'

/** Ends a model that is nothing but a reference to itself. */
const MAX_REFERENCES = 8

/** The models read so far, for each version of the contract. */
const models = new WeakMap<object, Map<string, Promise<JsonSchema>>>()

export const modelName = ({ $ref }: JsonSchema): string | undefined => $ref?.split('/').at(-1)

function readModel(name: string): Promise<JsonSchema> {
  const version = server.value?.routes ?? {}
  const known = models.get(version) ?? new Map<string, Promise<JsonSchema>>()
  const model = known.get(name) ?? control.call('GET /schemas/:name', { params: { name } })
  models.set(version, known.set(name, model))
  model.catch(() => known.delete(name))
  return model
}

/** A schema that may also be null is shown as that schema, with a note. */
export function withoutNull(schema: JsonSchema): JsonSchema {
  const { anyOf, ...rest } = schema
  const others = anyOf?.filter(({ type }) => type !== 'null')
  return anyOf?.length === 2 && others?.length === 1
    ? { ...others[0], ...rest, nullable: true }
    : schema
}

/**
 * A schema with the keywords of the model that it refers to. Those of its properties are left for
 * when they are shown.
 */
export async function resolveSchema(given: JsonSchema, depth = 0): Promise<JsonSchema> {
  const schema = withoutNull(given)
  const name = modelName(schema)
  if (depth > MAX_REFERENCES) return schema
  if (name) return { ...(await resolveSchema(await readModel(name), depth + 1)), ...schema }
  return schema.items ? { ...schema, items: await resolveSchema(schema.items, depth + 1) } : schema
}

export const useSchema = (schema: JsonSchema): JsonSchema =>
  useLoaded(() => resolveSchema(schema), [schema]).value ?? withoutNull(schema)
