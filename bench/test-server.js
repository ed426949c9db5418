// What a test pays for a server of its own: start, one answer and close, beside a bare Hono server
// in a warm process.
import { once } from 'node:events'
import { serve } from '@hono/node-server'
import { Hono } from 'hono'
import { defineEndpoint } from 'mockdash'
import { startMockServer } from 'mockdash/node'
import * as z from 'zod'

const [ENDPOINTS, WARM_UPS, ROUNDS, LIMIT] = [50, 200, 500, 3]

const paths = Array.from({ length: ENDPOINTS }, (_, index) => `/things${index}/:id`)
const thing = () =>
  z.object({ id: z.int(), name: z.string(), email: z.email(), createdAt: z.iso.datetime() })
const api = Object.fromEntries(
  paths.map((path, index) => [
    `get${index}`,
    defineEndpoint({ method: 'GET', path, input: { param: { id: z.int() } }, response: thing() }),
  ]),
)

async function ask(port) {
  const response = await fetch(`http://127.0.0.1:${port}/things7/1`)
  if (!(await response.json()).id) throw new Error(`The answer was a ${response.status}`)
}

const SIDES = {
  async hono() {
    const app = new Hono()
    for (const path of paths) app.get(path, (context) => context.json({ id: 1 }))
    const server = serve({
      fetch: app.fetch,
      hostname: '127.0.0.1',
      port: 0,
      overrideGlobalObjects: false,
    })
    await once(server, 'listening')
    await ask(server.address().port)
    await new Promise((resolve) => server.close(resolve).closeAllConnections())
  },
  async mockdash() {
    const server = await startMockServer(api)
    await ask(server.port)
    await server.close()
  },
}

const times = { hono: [], mockdash: [] }
for (let round = -WARM_UPS; round < ROUNDS; round++) {
  for (const [name, run] of Object.entries(SIDES)) {
    const began = performance.now()
    await run()
    if (round >= 0) times[name].push(performance.now() - began)
  }
}
const [bare, ours] = Object.values(times).map((all) => all.sort((a, b) => a - b)[ROUNDS / 2])
console.log(
  `a server for ${ENDPOINTS} endpoints, to bare Hono: ${(ours / bare).toFixed(2)} times (${ours.toFixed(2)} / ${bare.toFixed(2)} ms; limit ${LIMIT})`,
)
if (ours / bare > LIMIT) process.exitCode = 1
