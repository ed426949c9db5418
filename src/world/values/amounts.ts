import type { Member } from '../../schema/index.js'

const CENT_DIGITS = 2
/** Enough for any amount, and few enough to drop the noise in `0.1 + 0.2`. */
const SIGNIFICANT_DIGITS = 14

/** The number that a property holds, also as a decimal in text. */
export function numberIn(value: unknown): number | undefined {
  const isNumeric = ['number', 'bigint', 'string'].includes(typeof value) && value !== ''
  const number = isNumeric ? Number(value) : Number.NaN
  return Number.isFinite(number) ? number : undefined
}

export function toCents(amount: number): number {
  return Number(amount.toFixed(CENT_DIGITS))
}

/** A number in the most exact form that a property takes. Nothing where it takes none. */
export function numberFor(member: Member, number: number): unknown {
  if (!Number.isFinite(number)) return undefined
  const whole = Math.round(number)
  const exact = whole === number ? whole : Number(number.toPrecision(SIGNIFICANT_DIGITS))
  const forms =
    member.shape.kind === 'string'
      ? [number.toFixed(CENT_DIGITS)]
      : [exact, toCents(number), whole, BigInt(whole)]
  return forms.find((form) => member.accepts(form))
}
