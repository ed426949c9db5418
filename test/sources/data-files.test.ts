import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { verified, withChecksum } from '../../src/node/files/checksum.js'
import { cachedOnDisk } from '../../src/node/files/disk-cache.js'
import { parseDocument, readDataFile } from '../../src/node/sources/parse-document.js'
import { tempFolder } from '../support/files.js'

const read = (content: string | Uint8Array, name = 'data') =>
  readDataFile(join(tempFolder({ [name]: content }), name))

describe.each([
  ['JSON', '{\n  "price": "5 € für “Tee”"\n}\n'],
  ['YAML', '# Tea\nprice: 5 € für “Tee”\n'],
])('%s as people save it', (_, text) => {
  const codePage = { '€': 0x80, '“': 0x93, '”': 0x94 }
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16 LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16 LE without a mark', Buffer.from(text, 'utf16le')],
    ['UTF-16 BE without a mark', Buffer.from(text, 'utf16le').swap16()],
    [
      'Windows-1252',
      Uint8Array.from([...text], (letter) => codePage[letter] ?? letter.charCodeAt(0)),
    ],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ])('%s', (_, bytes) => {
    for (const name of ['a.JSON', 'a.yml', 'a.txt'])
      expect(read(bytes, name)).toEqual({ price: '5 € für “Tee”' })
  })
})

test('a stray byte leaves the rest of UTF-8 as it is', () => {
  expect(read(Buffer.concat([Buffer.from('a: Größe\nb: x'), Buffer.of(0xe9)]))).toEqual({
    a: 'Größe',
    b: 'x\uFFFD',
  })
})

describe('YAML', () => {
  test('reads as the same JSON would', () => {
    const text =
      'info:\n  version: 1.10\n200: 2024-01-02\nNO: yes\nbase: &base { a: 1 }\nmore:\n  <<: *base\n  b: [\n  2\n  ]\n'
    expect(read(text)).toEqual({
      info: { version: '1.10' },
      200: '2024-01-02',
      NO: 'yes',
      base: { a: 1 },
      more: { a: 1, b: [2] },
    })
  })

  test('warns of a repeated key, and takes the last', () => {
    expect(parseDocument('a: 1\na: 2\n', 'file:///document', 'a.yaml')).toMatchObject({
      value: { a: 2 },
      warnings: [{ place: 'a.yaml:2:1' }],
    })
  })

  test('keeps __proto__ a plain key', () => {
    const value = read('__proto__: { polluted: true }\n')
    expect(Object.keys(value)).toEqual(['__proto__'])
    expect(value.polluted).toBeUndefined()
  })
})

test.each([
  ['{\n  "a": 1\n  "b": 2\n}', 'data:3:3: invalid JSON: unexpected'],
  ['{\n  "a": [1,],\n  "b": 2\n}', 'data:2:11: invalid JSON: remove the comma'],
  ['{\n  "a": tru,\n  "b": 2\n}', 'data:2:11: invalid JSON'],
  ['{\n  // note\n  "a": 1\n}', 'data:2:3: invalid JSON: JSON has no comments'],
  ['{\n  "a": [', 'data:2:9: invalid JSON: the file ends too early'],
  ['a:\n  b: 1\n c: 2\n', 'data:3:2: invalid YAML'],
  ['a: 1\n---\nb: 2\n', 'several YAML documents'],
  ['a:\u00a01\nb: 2\n', 'replace the no-break spaces'],
  ['```yaml\na: 1\n```', 'Markdown code fence'],
  ['<!DOCTYPE html><title>Docs</title>', 'is a web page'],
  ['PK\x03\x04\0\0', 'is not a text file'],
])('%j is refused with its place and cause', (text, message) => {
  expect(() => read(text)).toThrow(message)
})

describe('limits', () => {
  const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth)

  test('nesting', () => {
    expect(JSON.stringify(read(nested(256)))).toBe(nested(256))
    expect(() => read(nested(100_000))).toThrow('limit of 256 levels')
    expect(() => read(`a: ${nested(100_000)}`)).toThrow('limit of 256 levels')
    expect(() => read('a: &a\n  b: *a\n')).toThrow('alias inside its own anchor')
  })

  test('alias expansion', () => {
    const levels = Array.from(
      { length: 30 },
      (_, at) => `l${at + 1}: &l${at + 1} [*l${at}, *l${at}, *l${at}]`,
    )
    expect(() => read(['l0: &l0 [x]', ...levels].join('\n'))).toThrow(
      'aliases expand past the limit',
    )
  })

  test('size', () => {
    const path = join(tempFolder({ 'big.json': '{}' }), 'big.json')
    truncateSync(path, 101 * 2 ** 20)
    expect(() => readDataFile(path)).toThrow('limit of 100 MB')
  })
})

describe('the cache', () => {
  function cacheIn(folder: string) {
    vi.stubEnv('MOCKDASH_CACHE_DIR', folder)
    onTestFinished(() => void vi.unstubAllEnvs())
    return folder
  }
  const large = (value: string) => `a: ${value}\n# ${'-'.repeat(60_000)}\n`

  test('holds large YAML by its content, and is rebuilt when damaged', () => {
    const folder = cacheIn(tempFolder())
    expect(read(large('first'))).toEqual({ a: 'first' })
    const entry = join(folder, readdirSync(folder)[0])
    const changed = String(verified(readFileSync(entry))).replace('first', 'cached')
    writeFileSync(entry, withChecksum(Buffer.from(changed)))
    expect(read(large('first'))).toEqual({ a: 'cached' })
    expect(read(large('second'))).toEqual({ a: 'second' })
    for (const damage of ['{"key":', '{}', 'null']) {
      writeFileSync(entry, damage)
      expect(read(large('first'))).toEqual({ a: 'first' })
    }
  })

  test('loses no value that JSON lacks', () => {
    cacheIn(tempFolder())
    expect([read(large('.inf')), read(large('.inf'))]).toEqual([{ a: Infinity }, { a: Infinity }])
  })

  test('is bounded, and leaves other files alone', () => {
    const folder = cacheIn(tempFolder({ 'notes.json': {} }))
    for (let entry = 0; entry < 305; entry++) cachedOnDisk([String(entry)], () => entry)
    expect(readdirSync(folder)).toHaveLength(301)
    expect(readdirSync(folder)).toContain('notes.json')
  })

  test('may be unusable', () => {
    cacheIn(join(tempFolder({ file: '' }), 'file'))
    expect(read(large('first'))).toEqual({ a: 'first' })
  })
})
