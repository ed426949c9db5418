import { $ZodIntersection, $ZodObject, safeParse } from 'zod/v4/core'
import { cached } from '../caching.js'
import { flatCase, snakeCase } from '../names/index.js'
import { type Demands, gather, modelOf, sizeBounds } from './demands.js'
import { either } from './either.js'
import { metadataOf } from './metadata.js'
import { declaredProperties } from './properties.js'
import { definitionOf, type Fields, isSchema, type Schema, typeOf } from './schema.js'
import { accepts } from './verify.js'

type Kind = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'date' | 'other'

const KINDS: Readonly<Record<string, Kind>> = {
  object: 'object',
  record: 'object',
  array: 'array',
  string: 'string',
  template_literal: 'string',
  number: 'number',
  bigint: 'number',
  boolean: 'boolean',
  date: 'date',
}

const both = (left: Schema, right: Schema): Schema =>
  new $ZodIntersection({ type: 'intersection', left, right })

/** One property of an object. Its schema is looked into only when asked, since that builds it. */
export class Member {
  /** In snake_case. */
  readonly name: string
  #isWriteOnly: boolean | undefined
  #isReadOnly: boolean | undefined
  #shape: Shape | undefined
  #isNullable: boolean | undefined

  constructor(
    readonly key: string,
    readonly schema: Schema,
    readonly required: boolean,
  ) {
    this.name = snakeCase(key)
  }

  get shape(): Shape {
    this.#shape ??= shapeOf(this.schema)
    return this.#shape
  }

  get isNullable(): boolean {
    this.#isNullable ??= this.accepts(null)
    return this.#isNullable
  }

  get isWriteOnly(): boolean {
    this.#isWriteOnly ??= metadataOf(this.schema).writeOnly === true
    return this.#isWriteOnly
  }

  get isReadOnly(): boolean {
    this.#isReadOnly ??= metadataOf(this.schema).readOnly === true
    return this.#isReadOnly
  }

  accepts(value: unknown): boolean {
    return accepts(this.schema, value)
  }
}

/** The outline of a schema, with its wrappers, intersections and unions seen through. */
export class Shape {
  readonly kind: Kind
  /** The values of an enum or a literal. */
  readonly values: readonly unknown[]
  /** Valid parts make a valid whole, so one may be swapped without a look at the others. */
  readonly isPlain: boolean
  /** "An id, or the whole record when asked for". */
  readonly isExpandable: boolean
  readonly model: string | undefined
  readonly format: string | undefined
  readonly maxLength: number
  readonly #demands: Demands
  readonly #options: Schema[]
  #members: Map<string, Member> | undefined
  #byPlainName: Map<string, Member> | undefined
  #element: Shape | undefined

  constructor(readonly schema: Schema) {
    const demands = gather({ schemas: [schema], excluded: [] })
    const options = (demands.choices[0]?.branches ?? [])
      .flatMap(({ schemas }) => schemas.slice(-1))
      .filter((option) => option !== schema && definitionOf(option).type !== 'null')
    const [first, second] = options
    const [base] = demands.bases
    const { min, max } = sizeBounds(demands)
    this.#demands = demands
    this.#options = options
    // These are set first, so that a union which holds itself finds an answer.
    this.kind = 'other'
    this.values = []
    shapes.set(schema, this)

    if (base) {
      this.values = listedValues(base)
      this.kind = kindOf(base, this.values)
    } else if (first) {
      this.values = valuesOfAll(options)
      this.kind = shapeOf(first).kind
    }
    this.isExpandable = this.kind === 'string' && second !== undefined && standsForModel(second)
    const hasRules = demands.unsure || demands.rules.length > 0
    this.isPlain = !hasRules && options.length === 0 && !min && max === Infinity
    const modelOfOption = first && this.kind === 'object' ? shapeOf(first).model : undefined
    this.model = demands.metadata.id ?? modelOfOption
    const formatCheck = demands.checks.find((check) => check.check === 'string_format')
    this.format = formatCheck?.format ?? demands.metadata.format
    this.maxLength = max
  }

  get isComposite(): boolean {
    return this.kind === 'object' || this.kind === 'array'
  }

  /** Whether it is a date, a time or both. */
  get isMoment(): boolean {
    return this.kind === 'date' || /date|time/.test(this.format ?? '')
  }

  /** A document's `uuid` is imported as zod's `guid`, which takes every version. */
  get isUuid(): boolean {
    return this.format === 'uuid' || this.format === 'guid'
  }

  /** Whether it is a number that must be whole. */
  get isInteger(): boolean {
    const isWhole = (check: Demands['checks'][number]): boolean =>
      check.check === 'number_format' && check.format.includes('int')
    return this.#demands.checks.some(isWhole)
  }

  /** What it gives for a value that is left out. */
  get defaultValue(): unknown {
    return safeParse(this.schema, undefined).data
  }

  /** The lower bound of a number, where the schema itself, and not one within it, sets one. */
  get minimum(): number | undefined {
    const { minimum } = this.schema._zod.bag
    return minimum === undefined ? undefined : Number(minimum)
  }

  get description(): string {
    return this.#demands.metadata.description ?? ''
  }

  get examples(): readonly unknown[] {
    const { examples } = this.#demands.metadata
    return Array.isArray(examples) ? examples : []
  }

  /** The sources of the regular expressions that a string must match. */
  get patterns(): string[] {
    return this.#demands.checks.flatMap((check) =>
      'pattern' in check && check.pattern ? [check.pattern.source] : [],
    )
  }

  /** The options of a union, without `null`. */
  get options(): readonly Schema[] {
    return this.#options
  }

  /** Whether it is one of several things. */
  get isChoice(): boolean {
    return this.#options.length > 1
  }

  /** Whether an object takes keys that it does not declare. */
  get isOpen(): boolean {
    const takesOtherKeys = (base: Schema): boolean => {
      const definition = definitionOf(base)
      return (
        definition.type !== 'object' ||
        (!!definition.catchall && typeOf(definition.catchall) !== 'never')
      )
    }
    return !this.members.size || this.#demands.bases.some(takesOtherKeys)
  }

  /** Of a union, the properties of all its options. */
  get members(): ReadonlyMap<string, Member> {
    if (this.#members) return this.#members
    const members = new Map<string, Member>()
    this.#members = members
    if (this.kind !== 'object') return members
    for (const { key, schemas, required } of declaredProperties(this.#demands))
      if (schemas.length) members.set(key, new Member(key, schemas.reduce(both), required))
    const options = this.#options.map(shapeOf).filter(({ kind }) => kind === 'object')
    for (const key of options.flatMap((option) => [...option.members.keys()])) {
      if (members.has(key)) continue
      const variants = options.flatMap((option) => option.members.get(key) ?? [])
      const required =
        variants.length === options.length && variants.every((variant) => variant.required)
      members.set(key, new Member(key, either(variants.map((variant) => variant.schema)), required))
    }
    return members
  }

  /** The items of an array. */
  get element(): Shape | undefined {
    if (this.kind !== 'array' || this.#element) return this.#element
    const own = this.#demands.bases
      .map(definitionOf)
      .flatMap((it) => (it.type === 'array' ? [it.element] : []))
    const [first] = this.#options
    this.#element = own.length ? shapeOf(own.reduce(both)) : first && shapeOf(first).element
    return this.#element
  }

  /** The property with this name in any spelling. */
  find(name: string): Member | undefined {
    this.#byPlainName ??= new Map(
      [...this.members.values()].reverse().map((member) => [flatCase(member.key), member]),
    )
    return this.members.get(name) ?? this.#byPlainName.get(flatCase(name))
  }

  accepts(value: unknown): boolean {
    return accepts(this.schema, value)
  }

  /** Without the option for a deleted record, which some APIs allow beside the record itself. */
  get living(): Shape {
    const living = this.#options.filter(
      (option) => !shapeOf(option).members.get('deleted')?.required,
    )
    const hasDeletedOption =
      living.length === 1 && this.#options.length > 1 && !this.#demands.bases.length
    return hasDeletedOption ? shapeOf(living[0] as Schema) : this
  }
}

/** The values of a union, where each of its options lists its own. */
function valuesOfAll(options: readonly Schema[]): unknown[] {
  const values: unknown[] = []
  for (const option of options) {
    if (shapeOf(option).values.length === 0) return []
    values.push(...shapeOf(option).values)
  }
  return values
}

function standsForModel(schema: Schema): boolean {
  return definitionOf(schema).type === 'lazy' || modelOf(schema) !== undefined
}

function listedValues(base: Schema): unknown[] {
  return /^(enum|literal)$/.test(definitionOf(base).type) ? [...(base._zod.values ?? [])] : []
}

function kindOf(base: Schema, values: readonly unknown[]): Kind {
  const definition = definitionOf(base)
  if (definition.type === 'pipe') return shapeOf(definition.in).kind
  return KINDS[values.length ? typeof values[0] : definition.type] ?? 'other'
}

const shapes = new WeakMap<Schema, Shape>()

export const shapeOf = (schema: Schema): Shape => shapes.get(schema) ?? new Shape(schema)

const fieldShapes = new WeakMap<Fields, Shape>()

/** The shape of a schema, or of the object that a form's fields make. */
export function shapeOfFields(fields: Schema | Fields): Shape {
  if (isSchema(fields)) return shapeOf(fields)
  return cached(fieldShapes, fields, () =>
    shapeOf(new $ZodObject({ type: 'object', shape: fields })),
  )
}

const SHARE_IN_COMMON = 0.6

/** Whether two objects are one kind of thing: most of the smaller one's properties are in both. */
export function areAlike(one: Shape, other: Shape): boolean {
  const fewest = Math.min(one.members.size, other.members.size)
  const shared = [...one.members.keys()].filter((key) => other.members.has(key)).length
  return fewest > 0 && shared >= Math.min(2, fewest) && shared >= SHARE_IN_COMMON * fewest
}
