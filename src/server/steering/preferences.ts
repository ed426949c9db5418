import type { Context } from 'hono'
import { getCookie } from 'hono/cookie'
import { messageOf } from '../../errors.js'
import { Refusal } from '../validation/refusal.js'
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

export function readPreferences(context: Context): Preferences {
  const header = context.req.header('prefer')
  const inQuery = context.req.url.includes('__')
  if (!header && !inQuery) return NO_PREFERENCES
  const inHeader = new Map(
    [...(header ?? '').matchAll(PREFERENCE)].map(([, name, quoted, bare]) => [
      name?.toLowerCase(),
      quoted ?? bare,
    ]),
  )
  const [code, example, dynamic, seed, delay, scenario] = PREFERENCE_NAMES.map(
    (name) => context.req.query(`__${name}`) ?? inHeader.get(name),
  )
  try {
    if (code !== undefined && !/^[2-5]\d\d$/.test(code))
      throw new RangeError(`The code "${code}" must be a status from 200 to 599`)
    return {
      code: code === undefined ? undefined : Number(code),
      example,
      dynamic: dynamic === undefined ? undefined : dynamic !== 'false',
      seed: seed === undefined ? undefined : asSeed(seed),
      delay: delay === undefined ? undefined : delayRange(delay),
      scenario,
    }
  } catch (error) {
    throw new Refusal(400, `Prefer: ${messageOf(error)}`, { ownBody: true })
  }
}

/** Makes the text `3` the same seed as the number. */
export const asSeed = (seed: number | string): number | string =>
  String(Number(seed)) === seed ? Number(seed) : seed

export const SCOPE_NAME = 'x-mockdash-scope'

export const readScopeName = (context: Context): string | undefined =>
  context.req.header(SCOPE_NAME) ??
  (context.req.header('cookie')?.includes(SCOPE_NAME) ? getCookie(context, SCOPE_NAME) : undefined)
