import type { FieldsInput, Flatten, Get, Given, ParamNamesOf } from '../../contract/index.js'
import type { RequestOptions } from '../core/options.js'

type InputOf<Route> = Get<Route, 'input', unknown>

type Body = 'json' | 'form' | 'body'

/**
 * The parts that may be left out: those with nothing required, cookies, and bodies where there is a
 * choice.
 */
type OptionalPart<Input> = {
  [Part in keyof Input]: Part extends 'cookie'
    ? Part
    : [Part, true] extends [
          Body,
          [Exclude<keyof Input & Body, Part>] extends [never] ? false : true,
        ]
      ? Part
      : undefined extends FieldsInput<Input[Part]>
        ? Part
        : Record<never, never> extends FieldsInput<Input[Part]>
          ? Part
          : never
}[keyof Input]

/** React Native's way to name a file to upload. */
export interface NativeFile {
  uri: string
  name?: string
  type?: string
}

type OrBlob<Value> = Value extends { size: number; type: string }
  ? Value | Blob | NativeFile
  : Value extends readonly (infer Item)[]
    ? OrBlob<Item>[]
    : Value

type NamedKeys<Value> = keyof { [Key in keyof Value as string extends Key ? never : Key]: 0 }

/**
 * No object literal fits `{ [key: string]: number; name: string }`, which zod infers for a
 * `catchall`. So the other keys may also have the types of the named ones.
 */
type Writable<Value> = Value extends readonly unknown[]
  ? { [Index in keyof Value]: Writable<Value[Index]> }
  : Value extends Record<string, unknown>
    ? string extends keyof Value
      ? Pick<Value, NamedKeys<Value> & keyof Value> & {
          [key: string]: Value[string] | Value[NamedKeys<Value> & keyof Value]
        }
      : WritableObject<Value>
    : Value

/** It has a name, so that a declaration file need not spell out each model below it. */
export type WritableObject<Value> = { [Key in keyof Value]: Writable<Value[Key]> }

/** In a form or a raw body, a `Blob` may stand for a file. */
type PartInput<Part, Value> = Part extends 'form'
  ? { [Name in keyof Value]: Value[Name] | OrBlob<Value[Name]> }
  : Part extends 'body'
    ? Exclude<OrBlob<Value>, NativeFile>
    : Part extends 'json'
      ? Writable<Value>
      : Value

type Parts<Input, Optional extends keyof Input = OptionalPart<Input>> = {
  -readonly [Part in Exclude<keyof Input, Optional | 'param'>]: PartInput<
    Part,
    FieldsInput<Input[Part]>
  >
} & { -readonly [Part in Exclude<Optional, 'param'>]?: PartInput<Part, FieldsInput<Input[Part]>> }

export type ParamValue<Route, Name extends string, Fallback = string | number> =
  InputOf<Route> extends { param: { [_ in Name]: infer S } } ? NonNullable<Given<S>> : Fallback

type ParamPart<Route, Names extends string = ParamNamesOf<Route>> = [Names] extends [never]
  ? unknown
  : { param: { [Name in Names]: ParamValue<Route, Name> } }

/** What a call by name takes: the route's inputs, and options. */
export type CallInput<Route> = Flatten<ParamPart<Route> & Parts<InputOf<Route>>>

/**
 * What a call by path takes. As in mock-dash, keys that the client does not know reach the
 * interceptors.
 */
export type PathInput<Route, Options = RequestOptions> = Parts<InputOf<Route>> &
  Options & { [option: string]: unknown }

/** A parameter list whose one argument may be left out if nothing in it is required. */
export type ArgumentList<Args> = Record<never, never> extends Args ? [args?: Args] : [args: Args]
