import { type Fields, isSchema, type Schema } from '../schema/index.js'
import type { AccessRules } from './access.js'
import { ContractError } from './contract-error.js'
import { type Aliases, type PathParamName, paramNames } from './path.js'

/** The usual methods. Any other upper-case name works too. */
export type HttpMethod =
  'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'HEAD' | 'OPTIONS' | 'QUERY' | (string & {})

/** The parts of a request that are made of named text values. */
export type FieldLocation = 'param' | 'query' | 'header' | 'cookie' | 'form'

/**
 * What a request carries. Where several of `json`, `form` and `body` are given, its `Content-Type`
 * picks one.
 */
export interface RequestInput {
  param?: Fields
  query?: Fields
  header?: Fields
  cookie?: Fields
  /** Fields, or an object schema where the form has rules of its own or is optional. */
  form?: Fields | Schema
  json?: Schema
  /** A raw body: text for a string schema, else a `File`. */
  body?: Schema
}

/**
 * How an array or object is written as text. The names are OpenAPI's; `json` writes the value as
 * JSON.
 */
export interface ParameterStyle {
  style:
    | 'simple'
    | 'label'
    | 'matrix'
    | 'form'
    | 'spaceDelimited'
    | 'pipeDelimited'
    | 'tabDelimited'
    | 'deepObject'
    | 'json'
  /** For a query parameter that is the whole query, without a name, as JSON or plain text. */
  isWholeQuery?: boolean
  /** Default: true for `form` and `deepObject`, else false. */
  explode?: boolean
  /** The media type of a multipart form's part. A file that has a type keeps it. */
  contentType?: string
}

/** One answer that a route declares. */
export interface Reply {
  /** The body. Default: none. */
  response?: Schema
  /**
   * Default: `text/plain` for a string, `application/octet-stream` for a file, else
   * `application/json`.
   */
  contentType?: string | readonly string[]
  /** Further media types, whose bodies have a schema of their own. */
  content?: Fields
  headers?: Fields
  /** Bodies by name. The first valid one is served; `Prefer: example=name` picks another. */
  examples?: Readonly<Record<string, unknown>>
  description?: string
}

/** Answers by status: a number, a range such as `'4XX'`, or `'default'`. */
export type Replies = {
  readonly [Status in number | `${1 | 2 | 3 | 4 | 5}XX` | 'default']?: Schema | Reply
}

export interface Documentation {
  summary?: string
  description?: string
  tags?: readonly string[]
  deprecated?: boolean
}

/** What endpoints and streams have in common. */
export interface RouteConfig extends AccessRules, Documentation {
  path: string
  input?: RequestInput
  /**
   * By default arrays repeat their key in a query or form and are comma-separated elsewhere;
   * objects use brackets.
   */
  styles?: { readonly [Location in FieldLocation]?: Readonly<Record<string, ParameterStyle>> }
  /** The media types of the request's body. Default: those that fit `input`. */
  accepts?: readonly string[]
  errors?: Replies
  /** Values for the path's `{name}` aliases, where the client or server gives none. */
  alias?: Aliases
}

/** Makes a `param` that the path lacks a type error. */
export type ParamsInPath<Config extends RouteConfig> = string extends Config['path']
  ? unknown
  : Config extends { input: { param: infer Params } }
    ? {
        input: { param: { [Name in Exclude<keyof Params, PathParamName<Config['path']>>]: never } }
      }
    : unknown

/** Fails for a route that cannot be right, by its method and path. */
export function checkRoute(method: string, { path, input = {} }: RouteConfig): void {
  const fail = (problem: string): never => {
    throw new ContractError(`${method} ${path}: ${problem}`)
  }
  if (!/^[A-Z-]+$/.test(method ?? '')) fail("method must be in upper case, such as 'GET'")
  if (!/^[/{]/.test(path ?? '')) fail('path must start with "/"')
  const names = paramNames(path)
  for (const [index, name] of names.entries()) {
    if (names.indexOf(name) < index) fail(`":${name}" is in the path twice; rename one`)
  }
  for (const [location, fields] of Object.entries(input)) {
    if (!fields) continue
    if (!/^(param|query|header|cookie|form|json|body)$/.test(location)) {
      fail(`input.${location} is unknown; use param, query, header, cookie, form, json or body`)
    }
    const isBody = location === 'json' || location === 'body'
    const fits = isSchema(fields)
      ? isBody || location === 'form'
      : !isBody && Object.values(fields).every(isSchema)
    if (!fits)
      fail(
        `input.${location} must be ${isBody ? 'a zod 4 schema' : 'a plain object of zod 4 schemas'}`,
      )
  }
  for (const name of Object.keys(input.param ?? {})) {
    if (!names.includes(name))
      fail(`param "${name}" is not in the path; write ":${name}" there, or remove it`)
  }
}
