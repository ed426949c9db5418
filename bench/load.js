// Puts the built CLI under mixed requests, open sockets, misbehaving clients and reloads, all on
// loopback.
// After a build: node bench/load.js [requests]
import { setTimeout as sleep } from 'node:timers/promises'
import { apiModule } from './load/api.js'
import { holdSocket, misbehave } from './load/sockets.js'
import { runUser } from './load/users.js'
import { serveFile } from './support/serve.js'

const FULL = { requests: Number(process.argv[2] ?? 500_000), sockets: 1000, reloads: 50 }
/** Loads and compiles all that the full run uses, so that this is not taken for a leak. */
const WARM_UP = { requests: 5000, sockets: 100, reloads: 2 }
const USERS = 32
const REQUESTS_PER_MISBEHAVIOUR = 100
const MOST_GROWTH = 1.5
const TIME_LIMIT_MS = 10 * 60_000

if (!(FULL.requests > 0)) {
  console.error('Usage: node bench/load.js [requests]')
  process.exit(2)
}

const failures = new Map()
function fail(kind, example) {
  if (!failures.has(kind)) console.error(`FAILED ${kind}: ${example.slice(0, 300)}`)
  failures.set(kind, (failures.get(kind) ?? 0) + 1)
}

setTimeout(() => {
  fail('hang', `no end after ${TIME_LIMIT_MS / 1000} s`)
  process.exit(1)
}, TIME_LIMIT_MS)

let version = 0
const server = await serveFile('api.ts', apiModule(version), (text) => fail('complaint', text))
const port = Number(new URL(server.url).port)
const control = async (path, init) => (await fetch(`${server.url}/__mockdash${path}`, init)).text()
const openStreams = async () =>
  Number(/^mockdash_open_streams (\d+)/m.exec(await control('/metrics'))[1])

async function reload() {
  server.write(apiModule(++version))
  while (!(await control('/routes')).includes(`"Version ${version}"`)) await sleep(20)
}

async function run({ requests, sockets, reloads }) {
  const held = []
  while (held.length < sockets) {
    held.push(
      ...(await Promise.all(
        Array.from({ length: 100 }, (_, at) => holdSocket(port, held.length + at)),
      )),
    )
  }
  const misbehaving = []
  let reloading = Promise.resolve()
  let sent = 0
  const takeTurn = () => {
    if (sent === requests) return undefined
    if (sent % REQUESTS_PER_MISBEHAVIOUR === 0) {
      misbehaving.push(misbehave(port, misbehaving.length))
    }
    if (sent % Math.ceil(requests / reloads) === 0) reloading = reloading.then(reload)
    return sent++
  }
  await Promise.all(Array.from({ length: USERS }, () => runUser(port, takeTurn, fail)))
  await Promise.all([reloading, ...misbehaving])
  const stillOpen = await openStreams()
  if (stillOpen < sockets) fail('dropped socket', `${stillOpen} of ${sockets} are open`)
  for (const vanish of held) vanish()
  for (let waits = 0; waits < 100 && (await openStreams()); waits++) await sleep(100)
  if (await openStreams()) {
    fail('leaked stream', `${await openStreams()} are open after their clients left`)
  }
  return misbehaving.length
}

/** Stored writes and the journal are meant to take memory, so they are dropped first. */
async function megabytesAtRest() {
  await control('/reset', { method: 'POST' })
  return (await server.measure('memory')) / 2 ** 20
}

await run(WARM_UP)
const before = await megabytesAtRest()
const [began, cpuBefore] = [performance.now(), await server.measure('cpu')]
const misbehaved = await run(FULL)
const [took, cpu] = [performance.now() - began, (await server.measure('cpu')) - cpuBefore]
const serverError = /^mockdash_requests_total.*status="5.*/m.exec(await control('/metrics'))
if (serverError) fail('5xx', serverError[0])
const after = await megabytesAtRest()
if (after > before * MOST_GROWTH) fail('memory', `it grew more than ${MOST_GROWTH} times`)

console.table({
  Requests: FULL.requests,
  'Open sockets': FULL.sockets,
  'Clients that vanished or stalled': misbehaved,
  Reloads: version - WARM_UP.reloads,
  Seconds: Math.round(took / 1000),
  "Seconds of the server's processor": Math.round(cpu / 1000),
  'Heap before, MB': Number(before.toFixed(1)),
  'Heap after, MB': Number(after.toFixed(1)),
  ...Object.fromEntries(
    ['5xx', 'lost write', ...failures.keys()].map((kind) => [kind, failures.get(kind) ?? 0]),
  ),
})
process.exit(failures.size ? 1 : 0)
