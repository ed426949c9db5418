// Whether cost grows faster than the work: the server's processor time and memory, at one size and
// at ten times that.
// After a build: node bench/scaling.js
import { serveFile } from './support/serve.js'

/** With five operations each, as many as GitHub's API has. */
const RESOURCES = 220
const BODY_ROWS = [100, 1000, 10_000]
const REQUESTS = 500
const AT_ONCE = 10
/** A margin for noise, and for larger heaps being slower. */
const SLACK = 1.5

const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const json = (schema) => ({ description: '', content: { 'application/json': { schema } } })
const record = (properties) => ({ type: 'object', required: Object.keys(properties), properties })
const text = {
  type: 'string',
  description: 'Some words about this property, as long as those of a real document.',
}

function documentOf(resources) {
  const row = record({
    name: text,
    email: { type: 'string', format: 'email' },
    quantity: { type: 'integer' },
  })
  const schemas = { Owner: record({ id: { type: 'integer' }, login: text }) }
  const paths = {
    '/import': {
      post: { requestBody: json({ type: 'array', items: row }), responses: { 204: {} } },
    },
  }
  for (let index = 0; index < resources; index++) {
    const name = `Kind${index}Item`
    const fields = Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`field${at}`, text]))
    schemas[name] = record({ id: { type: 'integer' }, owner: ref('Owner'), ...fields })
    const responses = { 200: json(ref(name)) }
    const write = { requestBody: json({ type: 'object', properties: fields }), responses }
    const parameters = [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }]
    paths[`/kind${index}-items`] = {
      get: { responses: { 200: json({ type: 'array', items: ref(name) }) } },
      post: write,
    }
    paths[`/kind${index}-items/{id}`] = {
      parameters,
      get: { responses },
      patch: write,
      delete: { responses: { 204: {} } },
    }
  }
  return JSON.stringify({
    openapi: '3.1.0',
    info: { title: 'Scaling', version: '1' },
    paths,
    components: { schemas },
  })
}

async function ask({ url }, path, status, body) {
  const init = body && { method: 'POST', body, headers: { 'content-type': 'application/json' } }
  const response = await fetch(url + path, init)
  const answer = await response.text()
  if (response.status !== status) {
    throw new Error(`${path} answered ${response.status}: ${answer.slice(0, 300)}`)
  }
}

/** The server's processor time for one call, after as many to warm it up. */
async function costOf(server, count, call) {
  const callFrom = async (first) => {
    for (let index = first; index < first + count; index += AT_ONCE) {
      await Promise.all(Array.from({ length: AT_ONCE }, (_, at) => call(index + at)))
    }
  }
  await callFrom(0)
  const before = await server.measure('cpu')
  await callFrom(count)
  return ((await server.measure('cpu')) - before) / count
}

async function documentCosts(resources) {
  const server = await serveFile('api.json', documentOf(resources))
  await ask(server, '/kind0-items/1', 200)
  const costs = {
    start: await server.measure('cpu'),
    memory: (await server.measure('memory')) / 2 ** 20,
    read: await costOf(server, REQUESTS, (index) =>
      ask(server, `/kind${resources - 1}-items/${index + 1}`, 200),
    ),
    firstRead: await costOf(server, 50, (index) => ask(server, `/kind${index + 1}-items/1`, 200)),
    miss: await costOf(server, 50, (index) => ask(server, `/kind${index}-itemz`, 404)),
  }
  server.stop()
  return costs
}

async function bodyCosts(email, status) {
  const server = await serveFile('api.json', documentOf(1))
  const costs = []
  for (const rows of BODY_ROWS) {
    const body = JSON.stringify(Array(rows).fill({ name: 'Ada Lovelace', email, quantity: 1 }))
    costs.push(
      await costOf(server, Math.max(AT_ONCE, 30_000 / rows), () =>
        ask(server, '/import', status, body),
      ),
    )
  }
  server.stop()
  return costs
}

const table = {}
function compare(label, usual, tenfold, work) {
  const round = (value) => Number(value.toPrecision(3))
  table[label] = {
    usual: round(usual),
    tenfold: round(tenfold),
    ratio: round(tenfold / usual),
    limit: work * SLACK,
  }
  if (tenfold / usual > work * SLACK) process.exitCode = 1
}

const [usual, tenfold] = [await documentCosts(RESOURCES), await documentCosts(RESOURCES * 10)]
compare('Operations: start to first answer, ms', usual.start, tenfold.start, 10)
compare('Operations: heap, MB', usual.memory, tenfold.memory, 10)
compare('Operations: first call of a route, ms', usual.firstRead, tenfold.firstRead, 10)
compare('Operations: later call, ms', usual.read, tenfold.read, 1)
compare('Operations: unknown path, ms', usual.miss, tenfold.miss, 10)
for (const [label, costs] of [
  ['Valid', await bodyCosts('ada@example.com', 204)],
  ['Invalid', await bodyCosts('ada', 400)],
]) {
  for (const at of [0, 1]) {
    compare(`${label} body of ${BODY_ROWS[at]} rows, ms`, costs[at], costs[at + 1], 10)
  }
}
console.table(table)
