import { object, string, type ZodObject } from 'zod/v4'
import { cached } from '../../caching.js'
import type { Inputs } from '../../contract/index.js'
import { paramNames } from '../../contract/index.js'
import { mapValues, type Values } from '../../objects.js'
import {
  buildRequest,
  encodeParam,
  encodeSearch,
  joinPairs,
  parseValue,
  type RequestRoute,
  takesBody,
  toFetchBody,
} from '../../protocols/index.js'
import { accepts, type Fields, isOptional, isSchema, type Schema } from '../../schema/index.js'
import { type Target, ValidationError } from './errors.js'
import type { Outgoing } from './exchange.js'
import { withFiles, withoutDefaults } from './given-values.js'
import type { CallArgs, ClientRoute, ClientState } from './options.js'
import { buildUrl } from './url.js'

const PARTS = {
  param: 'path parameters',
  query: 'query parameters',
  header: 'headers',
  cookie: 'cookies',
  json: 'JSON body',
  form: 'form body',
  body: 'body',
}

const BODIES = ['json', 'form', 'body'] as const

const VANISHING_SEGMENT = /^\.{0,2}$/

const objectSchemas = new WeakMap<Fields, ZodObject>()

export const objectOf = (fields: Fields): ZodObject =>
  cached(objectSchemas, fields, () => object(fields))

/**
 * Validates one part of a request, and gives what is to be sent: the parsed value, with its
 * defaults and without unknown keys. Where a transform has made that into something the server
 * would refuse, it is the value as given.
 */
export async function checkInput(
  declared: Schema | Fields | undefined,
  given: unknown,
  part: string,
  target: Target,
  sendsOutput?: boolean,
): Promise<unknown> {
  if (!declared) return given
  const schema = isSchema(declared) ? declared : objectOf(declared)
  const value = given === undefined && !isOptional(schema) ? {} : given
  const { data, error } = await parseValue(schema, value)
  if (error) throw new ValidationError(`Invalid ${part}`, error, 'request', target)
  return sendsOutput || accepts(schema, data) ? data : value
}

/**
 * mock-dash leaves out a null or an empty list even where it is required, so it hides the schemas.
 */
const forEncoding = (route: ClientRoute): RequestRoute =>
  route.compat ? { ...route, input: undefined } : route

export function withQuery(url: string, route: ClientRoute, query: Values | undefined): string {
  return url + encodeSearch(forEncoding(route), query)
}

/** Refuses a parameter that would vanish from the URL, so that it reached another endpoint. */
async function checkPathSegments(
  route: ClientRoute,
  params: Values | undefined,
  target: Target,
): Promise<void> {
  for (const name of paramNames(route.path)) {
    const value = params?.[name]
    const isMissing = value === undefined || (value === null && !route.styles?.param?.[name])
    const text = isMissing ? '' : encodeParam(route, name, value)
    if (!VANISHING_SEGMENT.test(text)) continue
    const refusing = string().min(3, 'Cannot be empty, "." or ".."')
    await checkInput({ [name]: refusing }, { [name]: text }, PARTS.param, target)
  }
}

async function checkInputs(route: ClientRoute, args: CallArgs, target: Target): Promise<Inputs> {
  const { input = {} } = route
  await checkPathSegments(route, args.param, target)
  const parts: (keyof typeof PARTS)[] = ['query']
  // Headers and cookies may also come from the client's defaults, an interceptor or the browser.
  if (args.header) parts.push('header')
  if (args.cookie) parts.push('cookie')
  const body = BODIES.find((name) => args[name] !== undefined) ?? BODIES.find((name) => input[name])

  const checked: Values = {}
  for (const part of parts) {
    checked[part] = await checkInput(input[part], args[part], PARTS[part], target, route.compat)
  }
  if (body && takesBody(route.method)) {
    let given = args[body]
    // The form itself is no file, even if it has a field called `uri`.
    if (body === 'form') given &&= mapValues(given as Values, withFiles)
    if (body === 'body') given = withFiles(given)
    const parsed = await checkInput(input[body], given, PARTS[body], target, route.compat)
    // A default in a PATCH would overwrite what the record holds. mock-dash sends it even so.
    const isPatch = route.method === 'PATCH' && !route.compat
    checked[body] = isPatch ? withoutDefaults(parsed, given ?? {}) : parsed
  }
  return checked
}

/**
 * Validates the inputs of a call and writes them as a request. Throws a `ValidationError` for the
 * first that is wrong.
 */
export async function encodeRequest(
  { defaults }: ClientState,
  route: ClientRoute,
  args: CallArgs,
): Promise<Outgoing> {
  const { method } = route
  const url = buildUrl(route, { ...defaults, ...args }, args.param)
  const inputs = await checkInputs(route, args, { url, method })
  const parts = buildRequest(forEncoding(route), inputs)

  const forced: Outgoing['forced'] = parts.headers
  if (args.cookie) forced.Cookie = joinPairs(parts.cookies, '; ')
  // Only `fetch` knows the boundary of a multipart body.
  if (inputs.form !== undefined) forced['Content-Type'] = undefined
  // mock-dash calls a request JSON even where it has no body.
  const contentType =
    parts.body === undefined ? route.compat && 'application/json' : parts.contentType
  const headers = { 'Content-Type': contentType, Accept: '*/*' }
  return { url: url + parts.search, method, body: toFetchBody(parts.body), headers, forced }
}
