import { object, string } from 'zod'
import { paramNames } from '../contract/path.js'
import { ownValue, type Values } from '../objects.js'
import {
  encodeHeaderValue,
  encodePairs,
  encodeParam,
  escapeQuery,
  type FieldPair,
  joinPairs,
} from '../protocols/encode-fields.js'
import { encodeJson, parseValue } from '../protocols/json.js'
import { styleOf } from '../protocols/styles.js'
import {
  accepts,
  type Fields,
  fieldsOf,
  isOptional,
  isSchema,
  type Schema,
} from '../schema/index.js'
import { type Target, ValidationError } from './errors.js'
import type { Outgoing } from './exchange.js'
import type { CallArgs, ClientState, Route } from './options.js'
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

const objectSchemas = new WeakMap<Fields, Schema>()

function schemaFor(declared: Schema | Fields): Schema {
  if (isSchema(declared)) return declared
  if (!objectSchemas.has(declared)) objectSchemas.set(declared, object(declared))
  return objectSchemas.get(declared) as Schema
}

/**
 * Validates one part of a request, and gives what is to be sent: the parsed value, with its defaults and without
 * unknown keys. Where a transform has made that into something the server would refuse, it is the value as given.
 */
export async function checkInput(
  declared: Schema | Fields | undefined,
  given: unknown,
  part: string,
  target: Target,
  sendsOutput?: boolean,
): Promise<unknown> {
  if (!declared) return given
  const schema = schemaFor(declared)
  const value = given === undefined && !isOptional(schema) ? {} : given
  const { data, error } = await parseValue(schema, value)
  if (error) throw new ValidationError(`Invalid ${part}`, error, 'request', target)
  return sendsOutput || accepts(schema, data) ? data : value
}

function pairsOf(
  route: Route,
  location: 'query' | 'form' | 'cookie',
  values: unknown,
  escapeText?: typeof escapeQuery,
): FieldPair[] {
  const fields = route.compat ? {} : fieldsOf(route.input?.[location] ?? {})
  return encodePairs(route, location, (values ?? {}) as Values, escapeText, (name) => {
    const schema = ownValue(fields, name)
    return !!schema && !isOptional(schema)
  })
}

export function withQuery(url: string, route: Route, query: unknown): string {
  const text = joinPairs(pairsOf(route, 'query', query, escapeQuery), '&')
  return text ? `${url}?${text}` : url
}

function encodeForm(route: Route, values: unknown): BodyInit {
  const pairs = pairsOf(route, 'form', values)
  const isUrlEncoded = route.accepts?.some((type) => type.includes('urlencoded'))
  if (isUrlEncoded && pairs.every(([, value]) => typeof value === 'string'))
    return new URLSearchParams(pairs as string[][])
  const form = new FormData()
  for (const pair of pairs) form.append(...pair)
  return form
}

/** Validates the inputs of a call and writes them as a request. Throws a `ValidationError` for the first that is wrong. */
export async function encodeRequest(
  { defaults }: ClientState,
  route: Route,
  args: CallArgs,
): Promise<Outgoing> {
  const { method, input = {}, compat } = route
  const target = { url: buildUrl(route, { ...defaults, ...args }, args.param), method }
  const check = (part: keyof typeof PARTS): Promise<unknown> =>
    checkInput(input[part], args[part], PARTS[part], target, compat)

  // Such a parameter would vanish from the URL, and the request would reach another endpoint.
  for (const name of paramNames(route.path)) {
    const value = args.param?.[name]
    const text =
      value === undefined || (value === null && !route.styles?.param?.[name])
        ? ''
        : encodeParam(route, name, value)
    if (!/^\.{0,2}$/.test(text)) continue
    await checkInput(
      { [name]: string().min(3, 'Cannot be empty, "." or ".."') },
      { [name]: text },
      PARTS.param,
      target,
    )
  }
  const url = withQuery(target.url, route, await check('query'))
  // Headers and cookies may also come from the client's defaults, an interceptor or the browser.
  const forced: Outgoing['forced'] = {}
  for (const [name, value] of Object.entries((args.header && (await check('header'))) ?? {})) {
    if (value !== undefined) forced[name] = encodeHeaderValue(value, styleOf(route, 'header', name))
  }
  if (args.cookie)
    forced.Cookie = joinPairs(
      pairsOf(route, 'cookie', await check('cookie'), encodeURIComponent),
      '; ',
    )

  const part = BODIES.find((name) => args[name] !== undefined) ?? BODIES.find((name) => input[name])
  const value = part && !/^(GET|HEAD)$/.test(method) ? await check(part) : undefined
  const declaredType = (pattern: RegExp): string | undefined =>
    route.accepts?.find((type) => pattern.test(type))
  let body: BodyInit | undefined
  let type = compat && 'application/json'
  if (value !== undefined) {
    if (part === 'json')
      [body, type] = [encodeJson(value), declaredType(/^[^*]+json/) ?? 'application/json']
    else if (part === 'body') [body, type] = [value as BodyInit, declaredType(/^[^*]+$/)]
    // Only `fetch` knows the boundary of a multipart body.
    else [body, forced['Content-Type']] = [encodeForm(route, value), undefined]
  }
  return { url, method, body, forced, headers: { 'Content-Type': type, Accept: '*/*' } }
}
