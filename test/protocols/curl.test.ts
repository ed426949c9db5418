import { expect, test } from 'vitest'
import { toCurl } from '../../src/protocols/index.js'

test('for Windows, the command is curl.exe and its words are in double quotes', () => {
  expect(toCurl({ method: 'GET', url: 'http://a/b?c=1&d=2' }, [], true)).toBe(
    'curl.exe "http://a/b?c=1&d=2"',
  )
})
