import * as z from 'zod/v4'
import { accepts, createRuleCheck, type Schema } from '../../schema/index.js'

// What came after zod 4.0, with a stand-in for a version that lacks it. The CLI has its own zod, so
// its build replaces this file.

/**
 * Not read as `z.xor`, which a bundler refuses where there is no such export. Nor from a copy of
 * `z`, since reading all of its exports fails in a build of Next.js.
 */
const installed = <Name extends keyof typeof z>(name: Name): (typeof z)[Name] | undefined =>
  Reflect.get(z, name)

const HOSTNAME = /^(?=.{1,253}\.?$)(?!-)[a-z\d-]{1,63}(?<!-)(\.(?!-)[a-z\d-]{1,63}(?<!-))*\.?$/i

function exactlyOne(options: Schema[]): Schema {
  const fitsOnlyOne = (value: unknown): boolean =>
    options.filter((option) => accepts(option, value)).length < 2
  const union = new z.ZodUnion({ type: 'union', options, inclusive: false })
  return union.check(
    createRuleCheck({ keyword: 'allOf', schemas: [] }, (value, fail) => {
      if (!fitsOnlyOne(value)) fail('Invalid input: fits more than one option')
    }),
  )
}

export const hostname = installed('hostname') ?? (() => z.stringFormat('hostname', HOSTNAME))

export const xor = installed('xor') ?? exactlyOne
