import { type Aliases, fillPath, type RouteConfig } from '../../contract/index.js'
import type { Values } from '../../objects.js'
import { encodeParam } from '../../protocols/index.js'
import type { CallArgs } from './options.js'

/** What is read of a route or a service to write its URL. */
type Addressed = Omit<RouteConfig, 'errors'> & { kind?: string; compat?: true }

/** With plain slashes around it, this would lead to another endpoint. */
const DOT_SEGMENT = /(^|%2F)\.\.?(%2F|$)/

export const isAbsolute = (url: string): boolean => /^(http|ws)s?:\/\//i.test(url)

/** Resolves against the page, or outside a browser against a stand-in. */
export const resolveUrl = (url: string): URL =>
  new URL(url, globalThis.location?.href ?? 'http://localhost')

/** Where a route starts: at a leading alias whose value is a URL, else at `baseURL`. */
export function locate(
  route: Addressed,
  options: CallArgs,
): { base: string; path: string; aliases: Aliases } {
  const aliases = { ...route.alias, ...options.alias }
  const [lead = '', name = ''] = /^\/?\{([^}]+)\}/.exec(route.path) ?? []
  const value = aliases[name]?.trim() ?? ''
  return isAbsolute(value)
    ? { base: value, path: route.path.slice(lead.length), aliases }
    : { base: options.baseURL ?? '', path: route.path, aliases }
}

/** A route's URL, without a query. */
export function buildUrl(route: Addressed, options: CallArgs, params: Values = {}): string {
  const { base, path, aliases } = locate(route, options)
  const filled = fillPath(path, aliases, (name, spansSegments) => {
    const text = encodeParam(route, name, params[name] === undefined ? `:${name}` : params[name])
    return spansSegments && !DOT_SEGMENT.test(text) ? text.replaceAll('%2F', '/') : text
  })
  // Repeated slashes collapse, but for those after the scheme.
  const url = (base + filled).replace(/(^|[^:/])\/+/g, '$1/')
  // Some back ends insist on a trailing slash, so one that the DSL declares stays. mock-dash drops
  // it.
  const keepsSlash = route.kind && !route.compat && /.\/$/.test(path)
  return keepsSlash || /^(\w+:\/\/[^/]+)?\/$/.test(url) ? url : url.replace(/\/$/, '')
}
