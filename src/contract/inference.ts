import type { Input, OptionalSchema, Output, Schema } from '../schema/index.js'
import type { PathParamName } from './path.js'

export type Awaitable<Value> = Value | Promise<Value>

/** Shows an intersection as one object. */
export type Flatten<T> = { [Key in keyof T]: T[Key] } & {}

/** A property's type, or `Fallback` where there is none. */
export type Get<T, Key extends string, Fallback = undefined> = T extends { [_ in Key]: infer Value }
  ? Value
  : Fallback

/** Makes optional the properties that may be `undefined`. */
type OptionalWhereUndefined<T> = Flatten<
  { -readonly [Key in keyof T as undefined extends T[Key] ? never : Key]: T[Key] } & {
    -readonly [Key in keyof T as undefined extends T[Key] ? Key : never]?: T[Key]
  }
>

/**
 * What a caller gives for a schema. A coercing schema accepts anything, so there its output says
 * more.
 */
export type Given<S> =
  unknown extends Input<S> ? Output<S> | (S extends OptionalSchema ? undefined : never) : Input<S>

/** What a caller gives for a schema or a record of schemas. */
export type FieldsInput<Declared> = Declared extends Schema
  ? Given<Declared>
  : OptionalWhereUndefined<{ [Name in keyof Declared]: Given<Declared[Name]> }>

/** What a schema or a record of schemas gives once it has parsed. */
export type FieldsOutput<Declared> = Declared extends Schema
  ? Output<Declared>
  : Declared extends undefined
    ? undefined
    : OptionalWhereUndefined<{ [Name in keyof Declared]: Output<Declared[Name]> }>

/** The schemas that a route declares for one part of the request. */
export type DeclaredInput<Route, Location extends string, Fallback = undefined> = Get<
  Get<Route, 'input'>,
  Location,
  Fallback
>

export type ParamNamesOf<Route> = PathParamName<Get<Route, 'path'> & string>

/** A path's parameters once parsed. One without a schema is a string. */
export type ParamsOutput<Route> = {
  [Name in ParamNamesOf<Route>]: DeclaredInput<Route, 'param'> extends { [_ in Name]: infer S }
    ? Output<S>
    : string
}

/** The body of a declared reply, which is a schema or holds one. */
export type ReplyBody<Declared> = Declared extends Schema
  ? Output<Declared>
  : Declared extends { response: infer S }
    ? Output<S>
    : unknown
