// The least that a Hono mock server could do: parse the document, then answer everything with one
// constant.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

// Node loads these faster as CommonJS, and the floor should be as low as it can be.
const require = createRequire(import.meta.url)
const { serve } = require('@hono/node-server')
const { Hono } = require('hono')

const [document, port] = process.argv.slice(2)
JSON.parse(readFileSync(document, 'utf8'))
const answer = {
  id: 1,
  name: 'Rex',
  status: 'sold',
  tags: [{ id: 1, name: 'dog' }],
  photoUrls: ['https://example.com/rex.png'],
}
serve({
  fetch: new Hono().all('*', (context) => context.json(answer)).fetch,
  hostname: '127.0.0.1',
  port: Number(port),
})
