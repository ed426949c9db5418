// From sample values to JSON Schema.

import { pascalCase } from '../../names/index.js'
import type { Values } from '../../objects.js'
import { enumOf, formatOf, isInteger, usualWordsOf } from './evidence.js'
import { Observer } from './observer.js'
import { emptyTally, type Kind, type Model, type Tally } from './tally.js'

export type JsonSchema = Values

/** Gives a schema. Call it once all samples are in, since a later one may widen a shared model. */
export type PendingSchema = () => JsonSchema

export interface InferenceOptions {
  /**
   * For requests, of which a sample is no rule: every property is optional and nullable, others are
   * allowed, and no more is asked of a value than its type.
   */
  isLenient?: boolean
  /** Objects may have other properties too, and no text is held to a fixed set. */
  isOpen?: boolean
  /** Whether a value only stands in for one, and so says nothing of the type. */
  isPlaceholder?(value: unknown): boolean
  /** Goes at the end of each model's name. */
  suffix?: string
}

const USES_FOR_A_NAME = 2
const MODELS_POINTER = '#/components/schemas/'

/** Infers schemas under which every sample is valid. What recurs becomes a named model. */
export class Inference {
  private readonly observer: Observer
  private readonly names = new Map<Model, string>()

  /** @param models Takes the named models, as an OpenAPI document's `components.schemas`. */
  constructor(
    private readonly models: Map<string, JsonSchema>,
    private readonly options: InferenceOptions = {},
  ) {
    this.observer = new Observer(options.isPlaceholder)
  }

  /** @param subject What the samples are about, in snake_case: `line_item`. */
  add(samples: readonly unknown[], subject: string): PendingSchema {
    const tally = emptyTally()
    this.observer.observe(tally, samples, subject)
    return () => this.schemaOf(tally)
  }

  /** The same for records, whose schema is a named model even if nothing else has it. */
  addModel(records: readonly Values[], subject: string): PendingSchema {
    const model: Model = { noun: subject, count: 0, properties: new Map(), uses: USES_FOR_A_NAME }
    const tally = { ...emptyTally(), model }
    this.observer.observe(tally, records, subject)
    return () => this.schemaOf(tally)
  }

  private schemaOf(tally: Tally, isNullable = false): JsonSchema {
    if (tally.hasPlaceholder) return {}
    const kinds = [...tally.kinds].filter((kind) => kind !== 'null')
    // Null tells nothing of the type. As an example, it keeps the faker from making one up.
    if (kinds.length === 0) return this.withExample({}, null)
    const options = kinds.map((kind) => this.schemaOfKind(kind, tally))
    if (isNullable || tally.kinds.has('null')) options.push({ type: 'null' })
    return options.length > 1 ? { anyOf: options } : (options[0] as JsonSchema)
  }

  private schemaOfKind(kind: Kind, tally: Tally): JsonSchema {
    const { isLenient } = this.options
    if (kind === 'number') return { type: !isLenient && isInteger(tally) ? 'integer' : 'number' }
    if (kind === 'string' && !isLenient) return this.stringSchema(tally)
    if (kind === 'array') {
      if (!tally.items) return this.withExample({ type: 'array' }, [])
      return { type: 'array', items: this.schemaOf(tally.items) }
    }
    if (kind !== 'object') return { type: kind }
    if (tally.model) return this.modelSchema(tally.model)
    const values = tally.mapValues && this.schemaOf(tally.mapValues, isLenient)
    return { type: 'object', additionalProperties: values ?? true }
  }

  private withExample(schema: JsonSchema, example: unknown): JsonSchema {
    return this.options.isLenient ? schema : { ...schema, examples: [example] }
  }

  private stringSchema(tally: Tally): JsonSchema {
    const values = this.options.isOpen ? undefined : enumOf(tally)
    if (values) return { type: 'string', enum: values }
    const format = formatOf(tally)
    const examples = usualWordsOf(tally)
    return { type: 'string', ...(format && { format }), ...(examples && { examples }) }
  }

  private modelSchema(model: Model): JsonSchema {
    if (model.uses < USES_FOR_A_NAME) return this.objectSchema(model)
    const name = this.names.get(model) ?? this.declare(model)
    return { $ref: MODELS_POINTER + encodeURIComponent(name) }
  }

  private declare(model: Model): string {
    const wanted = (pascalCase(model.noun) || 'Model') + (this.options.suffix ?? '')
    let name = wanted
    for (let copy = 2; this.models.has(name); copy++) name = `${wanted}${copy}`
    // The name is taken first, since the model may contain itself.
    this.names.set(model, name)
    this.models.set(name, {})
    this.models.set(name, this.objectSchema(model))
    return name
  }

  private objectSchema(model: Model): JsonSchema {
    const { isLenient, isOpen } = this.options
    const tallies = [...model.properties]
    const properties = tallies.map(([key, tally]) => [key, this.schemaOf(tally, isLenient)])
    const required = tallies.filter(([, { count }]) => count === model.count).map(([key]) => key)
    return {
      type: 'object',
      properties: Object.fromEntries(properties),
      ...(!isLenient && { required }),
      ...((isLenient || isOpen) && { additionalProperties: true }),
    }
  }
}
