import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { stringify } from 'yaml'
import { positionFinder } from '../../src/node/sources/positions/index.js'
import { formatWarning } from '../../src/node/sources/warnings.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { documentWith, load, serveFiles } from '../support/sources.js'

const YAML = `# A comment
---
paths:
  '/a/{b}~':
    tags:
    - one
    -   name: two
        flow: { 200: [x, y] }
    text: |
      tags: not a key
    shared: &shared
      inner: 1
    alias: *shared
    twice: 1
    twice: 2
`

const FILLER = 'x'.repeat(60_000)

describe.each([
  ['small YAML', YAML],
  ['YAML with CRLF', YAML.replaceAll('\n', '\r\n')],
  ['large YAML', YAML.replace('two', FILLER)],
  ['large YAML with CRLF', YAML.replace('two', FILLER).replaceAll('\n', '\r\n')],
])('%s', (_, text) => {
  test.each([
    ['', '4:3'],
    ['/tags', '5:5'],
    ['/tags/0', '6:7'],
    ['/tags/1/name', '7:9'],
    ['/tags/1/flow/200/1', '8:26'],
    ['/shared/inner', '12:7'],
    ['/alias/inner', '13:5'],
    ['/twice', '15:5'],
    ['/tags/9/missing', '5:5'],
  ])('"%s" is at %s', (pointer, position) => {
    expect(positionFinder(() => text, 'yaml')(`/paths/~1a~1{b}~0${pointer}`)).toBe(position)
  })
})

test.each([
  ['/a', '1:2'],
  ['/b~1c', '2:3'],
  ['/b~1c/1', '2:16'],
  ['/b~1c/2/d', '3:5'],
  ['/b~1c/2/missing', '3:4'],
])('in JSON, "%s" is at %s', (pointer, position) => {
  const text = '{"a": "}\\"[",\n  "b\\/c": [[], -1.5,\n   {"d": null}]}'
  expect(positionFinder(() => text, 'json')(pointer)).toBe(position)
})

const BROKEN = { $ref: '#/nowhere' }
const SCHEMA = '#/paths/~1a/get/responses/200/content/application~1json/schema'

async function warningOf(source: string) {
  const { api, warnings } = await load(source)
  expect(api.a.response).toBeDefined()
  expect(warnings).toEqual([{ place: expect.any(String), message: expect.any(String) }])
  return warnings[0] as (typeof warnings)[number]
}

test('a printed warning gives the line and column beside the pointer', async () => {
  const folder = tempFolder({ 'api.yaml': stringify(documentWith('a', BROKEN)) })
  const warning = await warningOf(join(folder, 'api.yaml'))
  expect(formatWarning(warning)).toContain(`api.yaml:14:15 ${SCHEMA}: $ref "#/nowhere" points`)
})

test('a warning about a referenced file gives the line in that file', async () => {
  const folder = tempFolder({
    'api.json': documentWith('a', { $ref: 'part.json#/Part' }),
    'part.json': { Other: 1, Part: BROKEN },
  })
  const warning = await warningOf(join(folder, 'api.json'))
  expect(formatWarning(warning)).toContain('part.json:3:3 #/Part: ')
})

test('a download is not fetched again for its positions', async () => {
  const document = documentWith('a', BROKEN)
  const { url, requests } = await serveFiles({ '/api.json': document })
  const column = JSON.stringify(document).indexOf('"schema"') + 1
  const warning = await warningOf(`${url}/api.json`)
  expect(formatWarning(warning)).toContain(`api.json:1:${column} ${SCHEMA}: `)
  expect(requests).toHaveLength(1)
})

test('a file that has changed since it was loaded gives only the pointer', async () => {
  const folder = tempFolder({ 'api.json': documentWith('a', BROKEN) })
  const warning = await warningOf(join(folder, 'api.json'))
  writeFiles(folder, { 'api.json': '{}' })
  expect(formatWarning(warning)).toContain(`api.json${SCHEMA}: `)
})
