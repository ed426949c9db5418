import type { Schema } from '../../schema/index.js'

/**
 * `typical` looks real. `minimal` has only what is required. `empty` is typical with every list as
 * short as it may be. `edge` has the longest strings, other scripts, nulls, missing optionals and
 * extreme numbers. All are valid.
 */
export type FakeStyle = 'typical' | 'minimal' | 'empty' | 'edge'

/** Where pictures load from: a mock server on a port, or the `data:` URL itself. */
export type PictureSource = 'served' | 'inline'

/** What is known about a value besides its schema. */
export interface FakeRequest {
  /** Where the value belongs, from `placeOf`. The same place always gives the same value. */
  place: number
  /** The name of the property, header or parameter that will hold it. */
  name?: string
  /**
   * What it describes, where the schema has no name of its own: `products` for `GET /products/:id`.
   */
  model?: string
  /**
   * The HTTP status that it goes out with; 400 and above make it read as that error. Default: a
   * success.
   */
  status?: number
  /**
   * A `request` leaves out `readOnly` properties, a `response` leaves out `writeOnly` ones.
   * Default: neither.
   */
  direction?: 'request' | 'response'
  style?: FakeStyle
  /** Values to keep, at any depth. The rest is filled in around them. */
  overrides?: unknown
  /**
   * Which record of a collection this is. Only the first ones are made of the schema's `examples`,
   * so that a list is not one row repeated. Default: 0.
   */
  index?: number
  /**
   * The place of that collection. Its records get different names, for as long as there are any.
   */
  series?: number
  /** `false` ignores the schema's `examples`. */
  examples?: boolean
  /**
   * It will be the id of a record. Users write ids into their tests, so these follow only the basic
   * rules, which never change.
   */
  isId?: boolean
  /**
   * Of an object, only this property is wanted. It gets the value that it has in the whole, and the
   * others may be left out. The object must have no rule that ties its properties together.
   */
  onlyKey?: string | undefined
  /** The title of the API, which may tell its field of work. */
  apiTitle?: string | undefined
}

export interface FakeResult {
  /** What the schema accepts; the nearest try where there is a `problem`. */
  value: unknown
  problem?: { path: string; message: string }
}

/** Makes values in one locale, around one day. */
export interface Faker {
  /** The moment that dates hang on, in Unix milliseconds. */
  readonly now: number
  make(schema: Schema, request: FakeRequest): FakeResult
}

/**
 * The values of properties, by `Model.property` or `*.property`: a list to choose from, or a method
 * of the faker, written as in `.meta({ faker })`.
 */
export type GivenValues = Readonly<
  Record<string, readonly unknown[] | { faker: string | Readonly<Record<string, unknown>> }>
>
