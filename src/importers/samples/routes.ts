import { cached } from '../../caching.js'
import { camelCase, nounOf } from '../../names/index.js'
import { isRecord, type Values } from '../../objects.js'
import { routeShape } from '../openapi/paths.js'
import { type Exchange, type Field, jsonValuesOf, pathOf, type Segment } from './exchange.js'
import { slugPathsIn } from './slugs.js'

/** The exchanges of one endpoint. */
export interface SampleRoute {
  method: string
  /** With `{name}` for each parameter. */
  path: string
  parameterNames: string[]
  /** What its last fixed segment is about, in snake_case. */
  subject: string
  exchanges: Exchange[]
}

const ID_SPELLINGS = [
  /^\d+$/,
  /^\d{4}-\d\d-\d\d/,
  // UUIDs and hashes.
  /^(?=.*\d)[\da-f-]{12,}$/i,
  // `cus_9s6XKzkNRiz8i3`, `01ARZ3NDEKTSV4RRFFQ69G5FAV`: digits in several places among letters.
  /^(?=(?:\D*\d+[a-z]){2})(?=.*[A-Z_])[\w-]{10,}$/,
  // `HplIulShNrh3VHwy`: a digit, and capitals too close together to start words.
  /^(?=.*\d)(?=.*[a-z])(?=(?:.*?[A-Z][a-z\d]?[A-Z]){2})[\w-]{12,}$/,
  // `clx3k9a0b0000qwerty12abcd`: the same in lower case, where it must be longer.
  /^(?=(?:\D*\d+[a-z]){2})[a-z\d]{15,}$/,
  /^[A-Z]+-\d+$|^[a-z]+[_-]\d{3,}$/,
  /^\S+@\S+\.\w+$/,
  // A masked credential.
  /^\*+$/,
]
const MAX_ID_LENGTH = 200
const VERSION = /^(\d{1,2}|\d{4}-\d\d-\d\d)$/
const EXTENSION = /\.(json|xml|csv|pdf|txt)$/
const IDENTIFYING_KEY = /^(_?id|uuid|slug|user_?name|login|handle|key|code|sku|name)$/i

export const parametersOf = (segments: readonly Segment[]): Field[] =>
  segments.flatMap(({ parameters }) => parameters)

function subjectOf(segments: readonly Segment[]): string {
  const fixed = segments.findLast(({ template, parameters }) => template && !parameters.length)
  return nounOf(fixed?.template.replace(EXTENSION, '') ?? '') || 'item'
}

/** An answer's records: itself, its items, or those in its envelope. */
function recordsIn(value: unknown): Values[] {
  const parts = isRecord(value) ? [value, ...Object.values(value)] : [value]
  return parts.flat().filter(isRecord)
}

/**
 * The paths at which the answers suggest a record, each with the property that names it. A list at
 * `/users` with `{ login: 'ada' }` suggests `/users/ada`, as does that path's own answer.
 */
function recordPathsIn(exchanges: readonly Exchange[]): Map<string, string> {
  const keysByPath = new Map<string, string>()
  for (const { request, response } of exchanges) {
    const path = pathOf(request.segments).replace(/\/$/, '')
    for (const record of jsonValuesOf([response?.body]).flatMap(recordsIn)) {
      for (const [key, value] of Object.entries(record)) {
        if (typeof value !== 'string' || !value || !IDENTIFYING_KEY.test(key)) continue
        const named = path.endsWith(`/${value}`) ? path : `${path}/${value}`
        if (!keysByPath.has(named)) keysByPath.set(named, key)
      }
    }
  }
  for (const path of slugPathsIn(exchanges)) cached(keysByPath, path, () => 'slug')
  return keysByPath
}

/** Turns the segments that are ids into parameters: `/pets/7` becomes `/pets/{petId}`. */
function withIdParameters(given: Segment[], recordPaths: Map<string, string>): Segment[] {
  const segments: Segment[] = []
  for (const [index, segment] of given.entries()) {
    const value = segment.template.replace(EXTENSION, '')
    const key = index > 0 ? recordPaths.get(pathOf(given.slice(0, index + 1))) : undefined
    const followsRoot = index === 0 || /^(api|rest)$/.test(given[index - 1]?.template ?? '')
    const isVersion = followsRoot && index < given.length - 1 && VERSION.test(value)
    const looksLikeId = value.length > MAX_ID_LENGTH || ID_SPELLINGS.some((it) => it.test(value))
    if (segment.parameters.length > 0 || isVersion || !(key || looksLikeId)) {
      segments.push(segment)
      continue
    }
    const name = key && !/^_?id$/i.test(key) ? key : camelCase(`${subjectOf(segments)} id`)
    const extension = segment.template.slice(value.length)
    segments.push({ template: `{${name}}${extension}`, parameters: [{ name, value }] })
  }
  return segments
}

/** A name that comes twice in a path is numbered the second time. */
function withUniqueParameters(template: string): Pick<SampleRoute, 'path' | 'parameterNames'> {
  const names = new Set<string>()
  const path = template.replace(/\{([^{}]+)\}/g, (_, given: string) => {
    const wanted = given.replace(/[^\p{L}\d_-]+/gu, '_')
    let name = wanted
    for (let copy = 2; names.has(name); copy++) name = `${wanted}${copy}`
    names.add(name)
    return `{${name}}`
  })
  return { path, parameterNames: [...names] }
}

/** Groups exchanges by endpoint. The first of each gives the names of the path's parameters. */
export function routesOf(exchanges: readonly Exchange[]): SampleRoute[] {
  const recordPaths = recordPathsIn(exchanges)
  const routes = new Map<string, SampleRoute>()
  for (const exchange of exchanges) {
    const { method } = exchange.request
    const segments = withIdParameters(exchange.request.segments, recordPaths)
    const template = pathOf(segments)
    const route = cached(routes, `${method} ${routeShape(template)}`, () => ({
      method,
      ...withUniqueParameters(template),
      subject: subjectOf(segments),
      exchanges: [],
    }))
    route.exchanges.push({ ...exchange, request: { ...exchange.request, segments } })
  }
  return [...routes.values()]
}
