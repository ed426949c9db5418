import * as z from 'zod/v4'
import { defineApi, defineEndpoint, defineEnum, defineService } from '../../contract/index.js'
import * as keywords from '../../contract/keywords/index.js'
import { hostname, xor } from './newer-zod.js'

// Listed one by one, so that the CLI's bundle leaves out the rest of zod.
const FUNCTIONS = {
  defineApi,
  defineEndpoint,
  defineEnum,
  defineService,
  'z.array': z.array,
  'z.boolean': z.boolean,
  'z.discriminatedUnion': z.discriminatedUnion,
  'z.email': z.email,
  'z.enum': z.enum,
  'z.file': z.file,
  'z.guid': z.guid,
  'z.hostname': hostname,
  'z.int': z.int,
  'z.int32': z.int32,
  'z.ipv4': z.ipv4,
  'z.ipv6': z.ipv6,
  'z.iso.date': z.iso.date,
  'z.iso.datetime': z.iso.datetime,
  'z.literal': z.literal,
  'z.looseObject': z.looseObject,
  'z.maxLength': z.maxLength,
  'z.minLength': z.minLength,
  'z.never': z.never,
  'z.null': z.null,
  'z.number': z.number,
  'z.object': z.object,
  'z.record': z.record,
  'z.strictObject': z.strictObject,
  'z.string': z.string,
  'z.tuple': z.tuple,
  'z.uint32': z.uint32,
  'z.union': z.union,
  'z.unknown': z.unknown,
  'z.url': z.url,
  'z.void': z.void,
  'z.xor': xor,
}

/** A function that an expression may call, as a contract's source spells it. */
export type Callee = keyof typeof FUNCTIONS | `keywords.${keyof typeof keywords}`

const KEYWORDS = Object.entries(keywords).map(([name, keyword]) => [`keywords.${name}`, keyword])

export const CALLEES: Record<Callee, (...args: unknown[]) => unknown> = {
  ...FUNCTIONS,
  ...Object.fromEntries(KEYWORDS),
}

/**
 * Whether a function's first argument is a shape, whose properties zod reads only when it needs
 * them.
 */
export const takesShape = (callee: Callee): boolean =>
  callee === 'z.object' || callee === 'z.strictObject' || callee === 'z.looseObject'
