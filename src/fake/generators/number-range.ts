import type { Demands } from '../../schema/index.js'

/** The numbers that a schema allows. Both ends are included. */
export interface NumberRange {
  min: number
  max: number
  step: number | undefined
}

const FORMAT_RANGES = new Map<string, readonly [number, number]>([
  ['safeint', [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER]],
  ['int32', [-(2 ** 31), 2 ** 31 - 1]],
  ['uint32', [0, 2 ** 32 - 1]],
  ['uint64', [0, Number.MAX_SAFE_INTEGER]],
  ['float32', [-3.4e38, 3.4e38]],
])

export function rangeOf({ checks, metadata }: Demands): NumberRange {
  let [min, max] = FORMAT_RANGES.get(metadata.format ?? '') ?? [-Number.MAX_VALUE, Number.MAX_VALUE]
  const steps: number[] = /^u?int/.test(metadata.format ?? '') ? [1] : []
  for (const check of checks) {
    if (check.check === 'greater_than')
      min = Math.max(min, inside(Number(check.value), check.inclusive ? 0 : 1))
    else if (check.check === 'less_than')
      max = Math.min(max, inside(Number(check.value), check.inclusive ? 0 : -1))
    else if (check.check === 'multiple_of') steps.push(Math.abs(Number(check.value)))
    else if (check.check === 'number_format') {
      const [lowest, highest] = FORMAT_RANGES.get(check.format) ?? [min, max]
      ;[min, max] = [Math.max(min, lowest), Math.min(max, highest)]
      if (check.format.includes('int')) steps.push(1)
    }
  }
  return { min, max, step: steps.length > 0 ? steps.reduce(commonMultiple) : undefined }
}

/** Just inside an exclusive bound. */
const inside = (bound: number, direction: number): number =>
  Number.isFinite(bound)
    ? bound + direction * Math.max(Math.abs(bound) * Number.EPSILON, 1e-300)
    : bound

function decimalsOf(value: number): number {
  const [digits = '', exponent = '0'] = value.toExponential().split('e')
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent))
}

function commonMultiple(a: number, b: number): number {
  const scale = 10 ** Math.max(decimalsOf(a), decimalsOf(b))
  const [first, second] = [Math.round(a * scale), Math.round(b * scale)]
  let [divisor, rest] = [first, second]
  while (rest > 0) [divisor, rest] = [rest, divisor % rest]
  return ((first / divisor) * second) / scale
}

const NEIGHBOURS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6]

/** The allowed number nearest to `aim`, if there is one. */
export function snapToRange(aim: number, { min, max, step }: NumberRange): number | undefined {
  if (min > max) return undefined
  if (step === undefined) return Math.min(max, Math.max(min, aim))
  const nearest = Math.min(
    Math.floor(max / step),
    Math.max(Math.ceil(min / step), Math.round(aim / step)),
  )
  let inexact: number | undefined
  for (const offset of NEIGHBOURS) {
    const product = (nearest + offset) * step
    // Adding 0 turns -0 into 0.
    const value = (Number.isInteger(step) ? product : Number(product.toPrecision(15))) + 0
    if (!(value >= min && value <= max)) continue
    // Other validators divide without a tolerance, and 0.07 / 0.01 is not 7.
    if (Number.isInteger(value / step)) return value
    inexact ??= value
  }
  return inexact
}
