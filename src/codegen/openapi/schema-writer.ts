import type { Contract } from '../../contract/index.js'
import { isSchema, originalOf, ownMetadata, type Schema } from '../../schema/index.js'
import { withChecks } from './checks.js'
import {
  asJson,
  COMPONENT_PREFIX,
  compact,
  isPortable,
  type JsonSchema,
  unlessEmpty,
} from './json-schema.js'
import { withRules } from './rules.js'
import { writeStructure } from './types.js'

/** Ends a `z.lazy` that makes a new schema at every level. */
const MAX_DEPTH = 300

function annotationsOf(schema: Schema): JsonSchema {
  const { title, description, deprecated, format, readOnly, writeOnly, examples, faker, ...rest } =
    ownMetadata(schema) ?? {}
  const { example, default: fallback } = rest as { example?: unknown; default?: unknown }
  const single = example === undefined ? [] : [example]
  const listed = Array.isArray(examples) ? examples : single
  return compact({
    title,
    description,
    deprecated,
    format,
    readOnly,
    writeOnly,
    default: asJson(fallback),
    examples: asJson(unlessEmpty(listed.filter(isPortable))),
    'x-faker': faker,
  })
}

/** `name`, or `name2`, … where that is taken. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name
  for (let count = 2; isTaken(free); count++) free = `${name}${/\d$/.test(name) ? '_' : ''}${count}`
  return free
}

/**
 * Writes zod schemas as JSON Schema. One that has an id, is exported by the contract or holds
 * itself becomes a component. zod's own converter will not do: it fails for two schemas with one
 * id, and knows neither our checks nor our JSON.
 */
export class SchemaWriter {
  private readonly exportNames = new Map<Schema, string>()
  private readonly names = new Map<Schema, string>()
  private readonly taken = new Set<string>()
  private readonly underway = new Set<Schema>()

  constructor(contracts: readonly Contract[]) {
    for (const [key, value] of contracts.flatMap((contract) => Object.entries(contract))) {
      const name = key
        .replace(/(?<=.)(Model|Schema)$/, '')
        .replace(/^./, (first) => first.toUpperCase())
      if (isSchema(value)) this.exportNames.set(value, name)
    }
  }

  readonly write = (schema: Schema): JsonSchema => {
    const name = ownMetadata(schema)?.id ?? this.exportNames.get(schema)
    if (name || this.names.has(schema) || this.underway.has(schema))
      return this.referenceTo(schema, name ?? 'Model')
    const written = this.define(schema)
    return this.names.has(schema) ? this.referenceTo(schema, 'Model') : written
  }

  /** Every named schema that was written or exported, sorted by name. */
  components(): Record<string, JsonSchema> {
    for (const schema of this.exportNames.keys()) this.write(schema)
    const components: [string, JsonSchema][] = []
    // Defining one may name others, which this loop then reaches. So a chain of models takes no
    // stack.
    for (const [schema, name] of this.names) components.push([name, this.define(schema)])
    return Object.fromEntries(components.sort(([a], [b]) => (a < b ? -1 : 1)))
  }

  /** One component that something written refers to, without the work of writing all the others. */
  component(name: string): JsonSchema | undefined {
    for (const [schema, own] of this.names) if (own === name) return this.define(schema)
    return undefined
  }

  private referenceTo(schema: Schema, wanted: string): JsonSchema {
    if (!this.names.has(schema)) {
      const name = freeName(wanted.replace(/[^\w.-]+/g, '_'), (candidate) =>
        this.taken.has(candidate),
      )
      this.taken.add(name)
      this.names.set(schema, name)
    }
    return { $ref: COMPONENT_PREFIX + this.names.get(schema) }
  }

  private define(schema: Schema): JsonSchema {
    if (this.underway.size > MAX_DEPTH) return {}
    this.underway.add(schema)
    const written = this.describedCopy(schema) ?? {
      ...withRules(withChecks(writeStructure(schema, this.write), schema), schema, this.write),
      ...annotationsOf(schema),
    }
    this.underway.delete(schema)
    return written
  }

  /** `Pet.describe(…)` is a copy of a model that only says more of it. */
  private describedCopy(schema: Schema): JsonSchema | undefined {
    const parent = originalOf(schema)
    if (!parent) return undefined
    const original =
      ownMetadata(parent)?.id || this.exportNames.has(parent)
        ? this.write(parent)
        : this.describedCopy(parent)
    const inherited = annotationsOf(parent)
    const added = Object.entries(annotationsOf(schema)).filter(
      ([key, said]) => JSON.stringify(said) !== JSON.stringify(inherited[key]),
    )
    return original && { ...original, ...Object.fromEntries(added) }
  }
}
