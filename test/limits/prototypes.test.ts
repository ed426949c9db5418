import { expect, test } from 'vitest'
import { serveCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'

const POISON = '{"polluted":"yes"}'

const YAML = `
openapi: 3.1.0
__proto__: &poison ${POISON}
info: { title: Prototypes, version: '1', <<: { __proto__: *poison } }
paths:
  __proto__: *poison
  /things:
    get:
      operationId: __proto__
      parameters:
        - { name: __proto__, in: query, style: deepObject, schema: { type: object } }
        - { name: filter, in: query, style: deepObject, schema: { type: object } }
        - { name: __proto__, in: cookie, schema: { type: string } }
      responses:
        200: { description: '', content: { application/json: { schema: { type: array, items: &thing { $ref: '#/components/schemas/__proto__' } } } } }
    post: &write
      requestBody:
        content:
          application/json: { schema: *thing }
          application/x-www-form-urlencoded: { schema: *thing }
          multipart/form-data: { schema: *thing }
      responses: &one
        200: { description: '', content: { application/json: { schema: *thing, examples: { __proto__: { value: *poison } } } } }
  /things/{__proto__}:
    get: { responses: *one }
    patch: *write
components:
  schemas:
    __proto__:
      type: object
      __proto__: *poison
      properties:
        id: { type: string }
        extra: { type: object }
        __proto__: { type: object, default: *poison }
        constructor: { type: object, default: { prototype: *poison } }
`

/** Runs in the server's process, and tells what has been added to the prototypes that everything shares. */
const PROBE = `
import { defineEndpoint } from 'mockdash'
import * as z from 'zod'

const shared = [Object.prototype, Array.prototype, Function.prototype, Object]
export const probe = defineEndpoint({
  method: 'GET',
  path: '/probe',
  input: { query: { clean: z.string().refine(() => shared.every((object) => !Object.keys(object).length)) } },
  response: z.void(),
})
`

test('__proto__ in a document, a URL, a form or a body changes no prototype', async () => {
  const { url, output } = await serveCli(['api.yaml', 'probe.ts'], {
    cwd: tempFolder({ 'api.yaml': YAML, 'probe.ts': PROBE }),
  })
  const keys = `"__proto__":${POISON},"constructor":{"prototype":${POISON}}`
  const pairs = [
    '__proto__',
    'constructor[prototype]',
    'filter[__proto__]',
    'extra[__proto__]',
    'extra[constructor][prototype]',
  ]
    .map((name) => `${name}[polluted]=yes`)
    .join('&')
  const multipart = new FormData()
  for (const [name, value] of new URLSearchParams(`${pairs}&__proto__=${POISON}`))
    multipart.append(name, value)
  const bodies = [
    new Blob([`{${keys},"extra":{${keys}}}`], { type: 'application/json' }),
    new URLSearchParams(pairs),
    multipart,
  ]
  const headers = { cookie: `__proto__=${POISON}`, 'x-mockdash-scope': '__proto__' }
  for (const path of ['/things', '/things/__proto__', '/things/constructor']) {
    const method = path === '/things' ? 'POST' : 'PATCH'
    for (const init of [...bodies.map((body) => ({ method, body })), {}]) {
      const response = await fetch(`${url}${path}?${pairs}`, { ...init, headers })
      expect(response.status, await response.text()).toBeLessThan(500)
    }
  }
  expect((await fetch(`${url}/probe?clean=1`)).ok).toBe(true)
  expect(output()).not.toContain('The server goes on')
})
