import { marked } from 'marked'
import { expect, test } from 'vitest'
import { code, plain, prose } from '../../src/codegen/markdown/text.js'

test.each([plain, code, prose])('control characters are spelled out by %o', (write) => {
  expect(write('a\x1b[31m\x07')).not.toMatch(/\p{Cc}/u)
})

test.each([
  '[a](javascript:alert(1))',
  '[a]( <JavaScript:alert(1)>)',
  '[a](java&#115;cript:alert(1))',
  '![a](data:text/html,x)',
  '[a]\n\n[a]:\n javascript:alert(1)',
])('%j is no link', (text) => {
  expect(marked.parse(prose(text))).not.toMatch(/href|src/)
})

test.each(['https://example.com/a', '#pets', '../guide.md#top'])('a link to %s stays', (target) => {
  expect(marked.parse(prose(`[a](${target})`))).toContain(`href="${target}"`)
})
