import type { Callee } from '../description/callees.js'
import { call, type Expression, method, value } from '../description/expression.js'
import { withMeta } from './annotations.js'
import { countBounds, type Merged, nodesOf, numbersOf, valuesOf } from './merged.js'
import { compilePattern } from './patterns.js'
import type { Scope } from './scope.js'

// `z.iso.time()` refuses the offset that RFC 3339 asks for.
const TIME = /^([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/

const STRING_FORMATS = new Map<unknown, Expression>([
  ['date-time', call('z.iso.datetime', value({ offset: true }))],
  ['date', call('z.iso.date')],
  ['time', withMeta(method(call('z.string'), 'regex', value(TIME)), { format: 'time' })],
  ['email', call('z.email')],
  // `z.uuid()` asks for a version and a variant; JSON Schema does not.
  ['uuid', call('z.guid')],
  ['uri', call('z.url')],
  ['hostname', call('z.hostname')],
  ['ipv4', call('z.ipv4')],
  ['ipv6', call('z.ipv6')],
])

/** Adds the methods that bound the length of a string or an array. */
export function withLength(
  schema: Expression,
  { min, max }: { min?: number; max?: number },
): Expression {
  if (min !== undefined && min === max) return method(schema, 'length', value(min))
  const bounded = min === undefined ? schema : method(schema, 'min', value(min))
  return max === undefined ? bounded : method(bounded, 'max', value(max))
}

export const isFile = (merged: Merged): boolean =>
  valuesOf(merged, 'format').includes('binary') ||
  valuesOf(merged, 'type').includes('file') ||
  (valuesOf(merged, 'contentMediaType').some((type) => !/json|^text\//.test(String(type))) &&
    !valuesOf(merged, 'contentEncoding').length)

export function lowerString(merged: Merged, { job, files }: Scope): Expression {
  if (files && isFile(merged)) return call('z.file')
  const format = valuesOf(merged, 'format').at(-1)
  const patterns = new Map(nodesOf(merged, 'pattern').map((node) => [String(node.value), node]))
  // A pattern of digits says how a date or time is written here, even where that is not the
  // format's way.
  const spellsDigits = [...patterns.keys()].some((source) => /\\d|\d|digit/i.test(source))
  const enforced =
    spellsDigits && /date|time/.test(String(format)) ? undefined : STRING_FORMATS.get(format)
  let schema = withLength(enforced ?? call('z.string'), countBounds(merged, 'Length'))
  for (const [source, node] of patterns) {
    const pattern = compilePattern(source, node, job.references)
    if (pattern) schema = method(schema, 'regex', value(pattern))
  }
  return !enforced && typeof format === 'string' && format ? withMeta(schema, { format }) : schema
}

/**
 * The tightest bound on one side, as a method and its argument. Draft 4 marks a bound exclusive
 * with a flag.
 */
function boundOf(merged: Merged, side: 'Minimum' | 'Maximum'): [string, number] | undefined {
  const sign = side === 'Minimum' ? 1 : -1
  const tightest = (bounds: number[]): number => Math.max(...bounds.map((bound) => bound * sign))
  const flagged = {
    ...merged,
    facets: merged.facets.filter(({ schema }) => schema[`exclusive${side}`] === true),
  }
  const closed = tightest(numbersOf(merged, side.toLowerCase()))
  const open = tightest([
    ...numbersOf(merged, `exclusive${side}`),
    ...numbersOf(flagged, side.toLowerCase()),
  ])
  if (closed > open) return [sign > 0 ? 'min' : 'max', closed * sign]
  return open > -Infinity ? [sign > 0 ? 'gt' : 'lt', open * sign] : undefined
}

/** @param sizes The absolute values of the bounds. */
function integerCallee(formats: readonly unknown[], sizes: readonly number[]): Callee {
  if (formats.includes('int32')) return 'z.int32'
  const is64Bit = formats.includes('int64') || formats.includes('uint64')
  return is64Bit || Math.max(...sizes) > Number.MAX_SAFE_INTEGER ? 'keywords.int64' : 'z.int'
}

export function lowerNumber(merged: Merged, isInteger: boolean): Expression {
  const bounds = [boundOf(merged, 'Minimum'), boundOf(merged, 'Maximum')].filter(
    (bound) => bound !== undefined,
  )
  const formats = valuesOf(merged, 'format')
  const sizes = bounds.map(([, bound]) => Math.abs(bound))
  let schema = call(isInteger ? integerCallee(formats, sizes) : 'z.number')
  for (const [name, bound] of bounds) schema = method(schema, name, value(bound))
  for (const step of new Set(numbersOf(merged, 'multipleOf'))) {
    if (step > 0) schema = method(schema, 'multipleOf', value(step))
  }
  const format = formats.findLast((it) => /unix|timestamp/.test(String(it)))
  return typeof format === 'string' ? withMeta(schema, { format }) : schema
}
