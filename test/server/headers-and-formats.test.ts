import { join } from 'node:path'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { encodeBody } from '../../src/server/encoding/encode-body.js'
import { negotiate } from '../../src/server/request/media-types.js'
import { tempFolder } from '../support/files.js'
import { json, model, openApi, text } from '../support/openapi.js'
import { serve } from '../support/server.js'

async function answering(status: number, response: object, schemas = {}) {
  const paths = { '/thing': { get: { responses: { [status]: { description: '', ...response } } } } }
  const folder = tempFolder({ 'api.json': openApi(paths, { components: { schemas } }) })
  const served = await serve([join(folder, 'api.json')])
  return { ...served, answer: await served.get('/thing') }
}

test.each([
  ['Cache-Control', { example: 'public, max-age=3600' }, 'no-cache'],
  ['Cache-Control', { example: 'no-store' }, 'no-store'],
  ['Last-Modified', {}, 'no-cache'],
  ['Expires', {}, 'no-cache'],
])('a declared %s lets no browser keep the answer', async (name, rest, expected) => {
  const { answer } = await answering(200, { headers: { [name]: { schema: text, ...rest } } })
  expect(answer.headers.get('cache-control')).toBe(expected)
})

test('a list of cookies goes out as one header each', async () => {
  const example = ['a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT', 'b=2']
  const headers = { 'Set-Cookie': { schema: { type: 'array', items: text }, example } }
  expect((await answering(200, { headers })).answer.headers.getSetCookie()).toEqual(example)
})

test('a redirect leads to the mock, and a permanent one is not kept', async () => {
  const headers = { Location: { schema: { type: 'string', format: 'uri' } } }
  const { answer, server } = await answering(301, { headers })
  expect(answer.headers.get('location')).toBe(`${server.url}/__mockdash/redirected`)
  expect(answer.headers.get('cache-control')).toBe('no-cache')
  expect((await fetch(`${server.url}/thing`)).status).toBe(200)
})

test('a replayed answer is not kept either', async () => {
  const headers = [{ name: 'Cache-Control', value: 'max-age=3600' }]
  const entry = {
    request: { method: 'GET', url: 'http://localhost/old' },
    response: { status: 200, headers, content: { mimeType: 'application/json', text: '{}' } },
  }
  const folder = tempFolder({
    'a.har': { log: { entries: [entry] } },
    'api.json': openApi({ '/old': { get: { responses: { 200: json({}) } } } }),
  })
  const { get } = await serve([join(folder, 'api.json')], { replay: join(folder, 'a.har') })
  expect((await get('/old')).headers.get('cache-control')).toBe('no-cache')
})

test('XML follows the hints of the document, and text stays text', async () => {
  const Book = {
    type: 'object',
    xml: { name: 'book', prefix: 'b', namespace: 'urn:books' },
    properties: {
      title: { ...text, xml: { attribute: true } },
      tags: { type: 'array', items: { ...text, xml: { name: 'tag' } }, xml: { wrapped: true } },
      authors: { type: 'array', items: { ...text, xml: { name: 'author', prefix: 'b' } } },
    },
  }
  const example = { title: '"A"\n<b>', tags: ['x & y'], authors: ['Ann', 'Bob'] }
  const content = { 'application/xml': { schema: model('Book'), example } }
  const { get } = await answering(200, { content }, { Book })
  expect((await get('/thing?__example=default')).text.split('\n').slice(1, -1)).toEqual([
    '<b:book xmlns:b="urn:books" title="&quot;A&quot;&#10;&lt;b&gt;">',
    '  <tags>',
    '    <tag>x &amp; y</tag>',
    '  </tags>',
    '  <b:author>Ann</b:author>',
    '  <b:author>Bob</b:author>',
    '</b:book>',
  ])
})

test.each([
  ['text/csv', [{ a: '=1+1', b: '-5', c: '+1 555 0100' }], "a,b,c\r\n'=1+1,-5,+1 555 0100\r\n"],
  ['application/x-www-form-urlencoded', { a: '1&b=2 +' }, 'a=1%26b%3D2+%2B'],
  ['text/html', { a: '<script>' }, '{"a":"\\u003cscript>"}'],
  ['application/yaml', { a: '\u0085' }, '{"a":"\\u0085"}'],
])('text stays text in %s', (contentType, value, expected) => {
  expect(encodeBody(value, { contentType, schema: z.unknown() }).body).toBe(expected)
})

test.each([
  ['application/vnd.shop.v2+json', 'application/json'],
  ['application/vnd.shop.v2+json, text/csv;q=0.1', 'text/csv'],
  ['application/hal+json', 'application/hal+json'],
  ['application/vnd.shop.v2+json, application/json;q=0', undefined],
])('Accept: %s gets %s', (accept, expected) => {
  const types = ['application/json', 'application/hal+json', 'text/csv']
  const offered = types.map((contentType) => ({ contentType, schema: z.unknown() }))
  expect(negotiate(offered, accept)?.contentType).toBe(expected)
})
