import { expect, test } from 'vitest'
import { toCurl } from '../../src/protocols/index.js'

test('for Windows, the command is curl.exe and its words are in double quotes', () => {
  expect(toCurl({ method: 'GET', url: 'http://a/b?c=1&d=2' }, [], true)).toBe(
    'curl.exe "http://a/b?c=1&d=2"',
  )
})

test('for Windows, no word has a variable that PowerShell would expand', () => {
  const headers = { 'content-type': 'application/json', 'x-plan': '$pro' }
  const request = { method: 'POST', url: 'http://a/$batch?$top=2', headers, body: '{"a":"$b"}' }
  expect(toCurl(request, [], true)).toBe(
    'curl.exe "http://a/%24batch?%24top=2" -H "content-type: application/json" -H "x-plan: `$pro" --data-raw "{""a"":""\\u0024b""}"',
  )
})
