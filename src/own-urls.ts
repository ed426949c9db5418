import { isPlainObject, mapValues } from './objects.js'

/**
 * Stands for the mock's own origin in records, fixtures and state files. The origin that a client
 * asked takes its place in each answer, so a record outlasts a change of port.
 */
export const OWN_ORIGIN = 'http://mockdash.invalid'

/** Where the control API and the dashboard are served. */
export const CONTROL_PATH = '/__mockdash'
export const PICTURES_PATH = `${CONTROL_PATH}/pictures`
export const FILES_PATH = `${CONTROL_PATH}/files`

/** Where one client reaches the mock. */
export interface OwnAddress {
  /** The origin, with the prefix under which another app has mounted the mock. */
  root: string
  /** The prefix of the API's routes, which the mock's own paths do not have. */
  base: string
}

export function textAt({ root, base }: OwnAddress, text: string): string {
  // Most APIs have no base path, and a long answer is then copied only once.
  if (!base) return text.replaceAll(OWN_ORIGIN, () => root)
  return text
    .replaceAll(OWN_ORIGIN + CONTROL_PATH, () => root + CONTROL_PATH)
    .replaceAll(OWN_ORIGIN, () => root + base)
}

/** The depth is limited, since a mock's value may contain itself. */
const MAX_DEPTH = 64

function holdsOwnUrl(value: unknown, depth: number): boolean {
  if (typeof value === 'string') return value.includes(OWN_ORIGIN)
  const isComposite = Array.isArray(value) || isPlainObject(value)
  if (!isComposite || depth > MAX_DEPTH) return false
  return Object.values(value).some((part) => holdsOwnUrl(part, depth + 1))
}

function replaceIn(value: unknown, address: OwnAddress, depth: number): unknown {
  if (!holdsOwnUrl(value, depth)) return value
  if (typeof value === 'string') return textAt(address, value)
  const replace = (part: unknown): unknown => replaceIn(part, address, depth + 1)
  return Array.isArray(value)
    ? value.map(replace)
    : mapValues(value as Record<string, unknown>, replace)
}

/** A value whose URLs on the mock lead to an address. What has none is not copied. */
export function valueAtAddress<Value>(address: OwnAddress, value: Value): Value {
  return replaceIn(value, address, 0) as Value
}

/** As long as any origin that is likely to be asked. */
const LONG_ORIGIN = 'http://a-long-name.localhost:54321/api'

/** Whether a URL on the mock passes a test, whichever origin it is given. */
export function isValidAnywhere(url: string, isValid: (text: string) => boolean): boolean {
  const roots = [OWN_ORIGIN, 'http://localhost:4000', LONG_ORIGIN]
  return roots.every((root) => isValid(url.replace(OWN_ORIGIN, root)))
}
