import type { Context } from 'hono'
import { getCookie } from 'hono/cookie'
import { messageOf } from '../../errors.js'
import { ownRefusal } from '../validation/refusal.js'
import { delayRange } from './conditions.js'

/** What one request asks of the mock, in its `Prefer` header or as `?__code=404`. */
export interface Preferences {
  code?: number
  example?: string
  dynamic?: boolean
  seed?: number | string
  delay?: [number, number]
  scenario?: string
}

export const PREFERENCE_NAMES = ['code', 'example', 'dynamic', 'seed', 'delay', 'scenario'] as const

export const NO_PREFERENCES: Preferences = Object.freeze({})

const PREFERENCE = /([\w-]+)\s*=\s*(?:"([^"]*)"|([^,;\s]*))/g

type PreferenceTexts = Partial<Record<(typeof PREFERENCE_NAMES)[number], string>>

function parsePreferHeader(header: string): Map<string, string | undefined> {
  const values = new Map<string, string | undefined>()
  for (const [, name = '', quoted, bare] of header.matchAll(PREFERENCE)) {
    values.set(name.toLowerCase(), quoted ?? bare)
  }
  return values
}

function parseStatus(code: string): number {
  if (/^[2-5]\d\d$/.test(code)) return Number(code)
  throw new RangeError(`The code "${code}" must be a status from 200 to 599`)
}

function parsePreferences({
  code,
  example,
  dynamic,
  seed,
  delay,
  scenario,
}: PreferenceTexts): Preferences {
  return {
    code: code === undefined ? undefined : parseStatus(code),
    example,
    dynamic: dynamic === undefined ? undefined : dynamic !== 'false',
    seed: seed === undefined ? undefined : asSeed(seed),
    delay: delay === undefined ? undefined : delayRange(delay),
    scenario,
  }
}

export function readPreferences({ req }: Context): Preferences {
  const header = req.header('prefer')
  if (!header && !req.url.includes('__')) return NO_PREFERENCES
  const inHeader = parsePreferHeader(header ?? '')
  const texts: PreferenceTexts = {}
  for (const name of PREFERENCE_NAMES) texts[name] = req.query(`__${name}`) ?? inHeader.get(name)
  try {
    return parsePreferences(texts)
  } catch (error) {
    throw ownRefusal(400, `Prefer: ${messageOf(error)}`)
  }
}

/** Makes the text `3` the same seed as the number. */
export const asSeed = (seed: number | string): number | string =>
  String(Number(seed)) === seed ? Number(seed) : seed

export const SCOPE_NAME = 'x-mockdash-scope'

export function readScopeName(context: Context): string | undefined {
  const inHeader = context.req.header(SCOPE_NAME)
  if (inHeader !== undefined) return inHeader
  const hasCookie = context.req.header('cookie')?.includes(SCOPE_NAME)
  return hasCookie ? getCookie(context, SCOPE_NAME) : undefined
}
