import { expect, test } from 'vitest'
import * as z from 'zod'
import { fake } from '../../src/fake/index.js'

test.each([
  ['nested groups, numbered by where they open', String.raw`^((a|b)[x-z]{3})-\2-\1$`, ''],
  ['a named group', String.raw`^(?<code>[A-Z]{4})/\k<code>$`, ''],
  ['a Unicode property', String.raw`^\p{Script=Greek}{5}$`, 'u'],
  ['a difference of sets', '^[[a-e]--[bd]]{8}$', 'v'],
  ['braces that are no quantifier', '^{[a-c]{2}}$', ''],
  ['an octal escape, where there is no group to refer to', String.raw`^x\101y$`, ''],
])('text is written for a pattern with %s', (_, source, flags) => {
  const pattern = new RegExp(source, flags)
  expect(fake(z.string().regex(pattern))).toMatch(pattern)
})
