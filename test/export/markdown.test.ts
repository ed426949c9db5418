import { defineApi, defineEndpoint, defineEnum, defineService, defineStream } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { toMarkdown } from '../../src/codegen/markdown/index.js'

const Size = defineEnum('Size', { small: 1, large: { value: 5, description: 'Over 20 kg' } })
const Pet = z
  .object({
    name: z.string().max(20).describe('As on the tag'),
    size: Size,
    toys: z.array(z.object({ kind: z.string() })).optional(),
  })
  .meta({ id: 'Pet' })

test('the reference has endpoints, streams, services, models, enums and error codes', () => {
  const text = toMarkdown([
    {
      shop: defineApi({ title: 'Shop', auth: 'bearer' }),
      getPet: defineEndpoint({
        method: 'GET',
        path: '/pets/:id',
        summary: 'One pet',
        input: { param: { id: z.int().min(1) } },
        response: Pet,
      }),
      news: defineStream({ path: '/news', transport: 'sse', events: { added: Pet } }),
      vet: defineService({
        path: '/vet',
        protocol: 'jsonrpc',
        endpoints: {
          book: defineEndpoint({
            params: { pet: Pet },
            response: z.boolean(),
            errors: { Closed: { code: 41, message: 'Not today' } },
          }),
        },
      }),
    },
  ])
  expect(text.match(/^#{1,2} .*/gm)).toEqual([
    '# Shop',
    '## Endpoints',
    '## Services',
    '## Models',
    '## Enums',
    '## Error codes',
  ])
  for (const line of [
    '| [getPet](#getpet) | `GET /pets/{id}` | One pet |',
    'Auth: bearer',
    '| `id` | integer | yes | at least `1` |',
    'Body (`application/json`): [Pet](#model-Pet)',
    'The server sends `added`: [Pet](#model-Pet)',
    '`jsonrpc` at `/vet`',
    '### <a id="model-Pet"></a>Pet',
    '| `name` | string | yes | length at most `20` | As on the tag |',
    '| `toys[].kind` | string | yes |  |  |',
    '| `large` | 5 | Over 20 kg |',
    '| 41 | `Closed` | Not today | book |',
  ]) {
    expect(text.split('\n')).toContain(line)
  }
})

test("a contract's text breaks neither tables nor the outline, and brings no HTML", () => {
  const response = z.object({ 'a|`b': z.string().describe('one | two\n<img src=x> `<kept>`') })
  const text = toMarkdown([
    {
      get: defineEndpoint({
        method: 'GET',
        path: '/',
        summary: '<b>*x*',
        description: '# Big\n```\nopen',
        response,
      }),
    },
  ])
  expect(text).toContain('| `` a\\|`b `` | string | yes | one \\| two &lt;img src=x> `<kept>` |')
  expect(text).toContain('\\<b\\>\\*x\\*\n\n**Big**\n\\```\nopen')
})
