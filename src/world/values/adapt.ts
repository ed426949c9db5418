import { revive } from '../../protocols/index.js'
import type { Member } from '../../schema/index.js'

/** The text of an id that is a number. Beyond 15 digits a number may lose some. */
export const WHOLE_NUMBER = /^(0|[1-9]\d{0,14})$/

/** An id or another scalar as text. */
export function textOf(value: unknown): string | undefined {
  if (value instanceof Date) return value.toJSON()
  if (value === undefined || typeof value === 'object') return undefined
  return String(value)
}

/** A value in a form that the property accepts, if it has one: `'7'` for `7`, a date for its text. */
export function adapt(member: Member, value: unknown): unknown {
  // To zod a date or a file is an object too, but it is none once it is sent.
  const isDateOrFile = value instanceof Date || value instanceof Blob
  if (isDateOrFile && member.shape.kind === 'object') return undefined
  if (member.accepts(value)) return value
  const revived = revive(member.schema, value, typeof value === 'string')
  const asText = typeof value === 'boolean' ? undefined : textOf(value)
  return [revived, asText].find((form) => form !== undefined && member.accepts(form))
}

/** An id as a property holds it, or nothing where it cannot. Elsewhere an id is always text. */
export function idValue(member: Member, id: string): unknown {
  const mayBeNumber = member.shape.kind !== 'string' && WHOLE_NUMBER.test(id)
  return mayBeNumber && member.accepts(Number(id)) ? Number(id) : adapt(member, id)
}
