import type { Context } from 'hono'
import type { Inputs, RouteDefinition } from '../../contract/index.js'
import { setOwn, type Values } from '../../objects.js'
import { decodeCookies, decodeHeaders, decodeParams, decodeQuery } from '../../protocols/index.js'
import { accepts, type Fields, isOptional, typeOf } from '../../schema/index.js'
import { PREFERENCE_NAMES } from '../conditions/preferences.js'
import { decodeBody } from './decode-body.js'

/**
 * Browsers and `fetch` add these to every request, whatever the page's code says. And a server
 * must ignore a preference that it does not know (RFC 7240).
 */
const AUTOMATIC_HEADER =
  /^(accept-(language|encoding|charset)|user-agent|referer|origin|cache-control|pragma|prefer)$/i

/** The declared headers, without optional automatic ones that the contract would refuse. */
function chosenHeaders({ req }: Context, route: RouteDefinition, fields: Fields): Inputs['header'] {
  const values = decodeHeaders(route, (name) => req.header(name))
  for (const [name, schema] of Object.entries(fields)) {
    if (AUTOMATIC_HEADER.test(name) && isOptional(schema) && !accepts(schema, values[name])) {
      delete values[name]
    }
  }
  return values
}

/** An object without values leaves no trace in a URL, so a required one may seem to be missing. */
function addEmptyObjects(query: Values, fields: Fields): void {
  for (const [name, schema] of Object.entries(fields)) {
    if (Object.hasOwn(query, name) || isOptional(schema)) continue
    if (typeOf(schema) === 'object' && accepts(schema, {})) setOwn(query, name, {})
  }
}

/** Reads the inputs of an HTTP request. Gives a promise only where there may be a body. */
export function decodeRequest(
  context: Context,
  route: RouteDefinition,
  params: Record<string, string>,
  maxUpload: number,
): Inputs | Promise<Inputs> {
  const { req } = context
  const queryAt = req.url.indexOf('?')
  const query = queryAt < 0 ? {} : decodeQuery(route, req.url.slice(queryAt))
  if (req.url.includes('__', queryAt)) {
    for (const name of PREFERENCE_NAMES) delete query[`__${name}`]
  }
  if (route.input?.query) addEmptyObjects(query, route.input.query)
  const inputs: Inputs = { param: decodeParams(route, params), query }
  if (route.input?.header) inputs.header = chosenHeaders(context, route, route.input.header)
  if (route.input?.cookie) inputs.cookie = decodeCookies(route, req.header('cookie'))
  if (req.method === 'GET' || req.method === 'HEAD') return inputs
  return decodeBody(context, route, maxUpload).then((body) => ({ ...inputs, ...body }))
}
