import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { Masker } from '../../src/conventions/index.js'
import { serveCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'
import { openApi } from '../support/openapi.js'
import { serve } from '../support/server.js'

const masked = (text: string, type: string) => {
  const masker = new Masker({ operations: [] })
  return masker.echoes(masker.body(text, type))
}

/** In these texts, each SECRET must be masked and all else must stay. */
test.each([
  ['application/json', '{"tokens":{"access":"SECRET","more":[{"a":"SECRET"}]},"name":"Ann"}'],
  ['application/json', '{"next":"https://x.test/?a=1&access_token=SECRET","max_tokens":5}'],
  ['application/json', '{"db":"see postgres://ann:SECRET@db.test/shop"}'],
  ['application/json', '{"payload":"{\\"password\\":\\"SECRET\\",\\"user\\":\\"ann\\"}"}'],
  [
    'application/json',
    '{"query":"mutation { login(user: \\"ann\\", password: \\"SECRET\\") { id } }"}',
  ],
  [
    'application/json',
    '{"variables":{"p":"SECRET","u":"ann"},"query":"{ a(user: $u, password: $p) }"}',
  ],
  [
    'application/graphql',
    '{ a(credentials: { user: "SECRET" }, secret: """SECRET""" note: "hi") }',
  ],
  [
    'text/xml',
    '<a><w:Password Type="#Text">SECRET</w:Password><user apiKey="SECRET">Ann</user></a>',
  ],
  ['text/xml', '<a><secret><b><![CDATA[SECRET]]></b></secret><c>/x?a=1&amp;token=SECRET</c></a>'],
  [
    'text/xml',
    '<a><p name="password">SECRET</p><add key="apiKey" value="SECRET"/><p name="n">1</p></a>',
  ],
  ['text/xml', '<a><data>{"password":"SECRET","user":"ann"}</data></a>'],
  ['application/json', '{"a":"https://SECRET@git.test/r","b":"ftp://ann:SECRET@x.test/?by=a@b"}'],
  ['application/json', '{"a":"https://x.test/?next=%2Fa%3Ftoken%3DSECRET&sig=SECRET&design=1"}'],
  ['application/json', '{"db":"Server=db;Password=SECRET;Port=1","otp":"SECRET"}'],
  ['text/xml', '<rule when="a > b" token="SECRET">c > d</rule>'],
  ['application/json', '[{"name":"X-Api-Key","value":"SECRET"},{"name":"Accept","value":"*/*"}]'],
  ['application/json', '[{"value":"SECRET","key":"DB_PASSWORD"},{"name":"Session 1","value":"a"}]'],
  ['text/html', '<a href="/cart;jsessionid=SECRET?page=2">'],
  ['text/plain', 'password=SECRET&user=ann'],
  ['text/plain', 'Open https://x.test/reset?token=SECRET to go on'],
  ['text/event-stream', 'event: login\ndata: {"token":"SECRET","user":"ann"}\n\n'],
  ['application/x-www-form-urlencoded', 'credentials[pin]=SECRET&back=%2Fa%3Ftoken%3DSECRET&n=1'],
])('%s: %s', (type, text) => {
  expect(masked(text, type)).toBe(text.replaceAll('SECRET', '***'))
})

test('an id within a session is masked there, and stays elsewhere', () => {
  const text = '{"session":{"userId":"user-12345"},"owner":"user-12345","password":1234}'
  expect(masked(text, 'application/json')).toBe(
    '{"session":{"userId":"***"},"owner":"user-12345","password":"***"}',
  )
})

test('a token under a bare name is told by its look', () => {
  const text = '{"refresh":"9f8e7d6c5b4a39281706","access":"read_write_and_delete"}'
  expect(masked(text, 'application/json')).toBe(text.replace(/9f\w+/, '***'))
})

test("numbers under a credential's key are masked, but not its lifetime or a count", () => {
  const plain = '"tokens":{"input":5},"rows":[{"name":"sessions","value":9}]'
  const text = `{"credentials":{"pin":1234,"codes":[1, 2],"expiresIn":60},${plain}}`
  expect(masked(text, 'application/json')).toBe(
    `{"credentials":{"pin":"***","codes":["***", "***"],"expiresIn":60},${plain}}`,
  )
})

test.each([
  ['base64', `{"data":"eyJ${'a'.repeat(7_000_000)}"}`],
  ['escapes', `{"data":"${'\\n'.repeat(3_000_000)}"}`],
  ['XML', `<a><![CDATA[${'a'.repeat(7_000_000)}]]></a>`],
])('megabytes of %s pass unchanged', (_, text) => {
  expect(masked(text, 'text/plain') === text).toBe(true)
})

test('the journal masks parsed inputs at any depth', async () => {
  const input = { json: z.looseObject({}) }
  const { post, get } = await serve({
    a: defineEndpoint({ method: 'POST', path: '/a', input, response: z.void() }),
  })
  const sent = { auth: { list: [{ a: 'SECRET' }] }, link: '/b?token=SECRET', max_tokens: 5 }
  await post('/a', sent)
  const expected = JSON.stringify(sent).replaceAll('SECRET', '***')
  expect((await get('/__mockdash/journal')).text).toContain(expected)
})

test('the journal masks pairs, nested numbers and a session in the path', async () => {
  const input = { json: z.looseObject({}) }
  const { post, get } = await serve({
    a: defineEndpoint({ method: 'POST', path: '/a', input, response: z.void() }),
  })
  await post('/a', { env: [{ name: 'API_KEY', value: 'SECRET' }], auth: { pin: 1234, ttl: 60 } })
  await get('/a;jsessionid=SECRET?page=2')
  const { text } = await get('/__mockdash/journal')
  expect(text).toContain('{"env":[{"name":"API_KEY","value":"***"}],"auth":{"pin":"***","ttl":60}}')
  expect(text).toContain('/a;jsessionid=***?page=2')
  expect(text).not.toContain('SECRET')
})

test("the terminal masks the contract's own API key", async () => {
  const securitySchemes = { key: { type: 'apiKey', in: 'query', name: 'appid' } }
  const paths = { '/a': { get: { responses: { 204: { description: '' } } } } }
  const document = openApi(paths, { security: [{ key: [] }], components: { securitySchemes } })
  const cli = await serveCli(['api.json'], { cwd: tempFolder({ 'api.json': document }) })
  await fetch(`${cli.url}/a?appid=SECRET`)
  await cli.waitFor('GET /a?appid=***')
})
