import fc from 'fast-check'
import { expect, test } from 'vitest'
import { isFound } from '../../src/patterns/automaton.js'
import { parsePattern } from '../../src/patterns/parse.js'
import { documentWith, serveSmall, taking } from './small-heap.js'

const LONG = 'a'.repeat(200_000)

test.each([
  ['^(a+)+$', LONG, `${LONG}!`],
  ['^(\\w+\\s?)*$', 'some words '.repeat(5000), `${'a'.repeat(50)}!`],
  ['^(?=(a|aa)+$)', LONG, `${LONG}!`],
  ['^(a*)*\\1b$', 'aab', 'a'.repeat(50)],
  ['[a-z]+@', `${LONG}@`, LONG.repeat(5)],
  ['^.*a.*a.*b$', `${LONG}b`, LONG],
])('a request is held to %s without freezing the server', async (pattern, valid, invalid) => {
  const { post } = await serveSmall(documentWith({ '/text': taking({ type: 'string', pattern }) }))
  expect((await post('/text', JSON.stringify(valid))).status).toBe(204)
  expect((await post('/text', JSON.stringify(invalid))).status).toBe(400)
})

test('so are the names of its properties', async () => {
  const schema = {
    type: 'object',
    patternProperties: { '^(a+)+$': {} },
    additionalProperties: false,
  }
  const { post } = await serveSmall(documentWith({ '/names': taking(schema) }))
  expect((await post('/names', `{"${'a'.repeat(60)}":1}`)).status).toBe(204)
  expect((await post('/names', `{"${'a'.repeat(60)}!":1}`)).status).toBe(400)
})

test('the automaton agrees with the engine', () => {
  const { source } = fc.letrec<{ source: string; term: string }>((tie) => ({
    source: fc.array(tie('term'), { minLength: 1, maxLength: 3 }).map((terms) => terms.join('')),
    term: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'B', '.', '[^a]', '\\w', '\\s', '^', '$', '\\b', '\\B', 'a*', 'b+?', ''),
      fc
        .tuple(tie('source'), fc.constantFrom('*', '+', '?', '{2}', '{0,2}', '{2,}'))
        .map(([inner, count]) => `(${inner})${count}`),
      fc.tuple(tie('source'), tie('source')).map(([left, right]) => `(?:${left}|${right})`),
      fc
        .tuple(fc.constantFrom('=', '!', '<=', '<!'), tie('source'))
        .map(([look, inner]) => `(?${look}${inner})`),
    ),
  }))
  const texts = fc.string({ unit: fc.constantFrom('a', 'b', 'B', ' ', '\n'), maxLength: 6 })
  fc.assert(
    fc.property(
      source,
      fc.boolean(),
      fc.constantFrom('', 'i', 'm', 's'),
      texts,
      (body, isWhole, flags, text) => {
        const pattern = new RegExp(isWhole ? `^${body}$` : body, flags)
        expect(isFound(parsePattern(pattern), text, pattern.multiline)).toBe(pattern.test(text))
      },
    ),
    { seed: 1, numRuns: 3000 },
  )
})
