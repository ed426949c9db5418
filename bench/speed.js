// Time to the first answer, throughput and peak memory, each beside the floor's in the same run.
// Needs Linux and wrk.
// node bench/speed.js [petstore] [github] [stripe] [--peers] [--seconds 3] [--rounds 3]
import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { PEERS, start } from './support/contenders.js'
import { packages, workloads } from './support/packages.js'

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    peers: { type: 'boolean' },
    seconds: { type: 'string', default: '3' },
    rounds: { type: 'string', default: '3' },
  },
})
const HEADERS = { accept: 'application/json', api_key: 'key', authorization: 'Bearer token' }

if (spawnSync('wrk', ['--version']).error) {
  console.error('This needs wrk on the PATH: apt-get install wrk')
  process.exit(1)
}

/** Successes a second. `id` is a Lua expression, in which `n` counts the requests. */
function throughput(url, path, id, seconds) {
  const script = join(packages('corpus').folder, 'request.lua')
  writeFileSync(
    script,
    `n = 1\nfunction request() n = n + 1 return wrk.format(nil, string.format("${path}", ${id})) end`,
  )
  const headers = Object.entries(HEADERS).flatMap((header) => ['-H', header.join(': ')])
  const report = execFileSync(
    'wrk',
    ['-t1', '-c16', `-d${seconds}s`, '-s', script, ...headers, url],
    {
      encoding: 'utf8',
    },
  )
  const count = (pattern) => Number(pattern.exec(report)?.[1] ?? 0)
  return (count(/(\d+) requests in/) - count(/Non-2xx or 3xx responses: (\d+)/)) / seconds
}

async function measure(name, { document, path }) {
  const { url, pid, began, stop } = await start(name, document, { withPeers: flags.peers })
  try {
    const first = await fetch(url + path.replace('%d', 1), { headers: HEADERS })
    await first.arrayBuffer()
    if (!first.ok) throw new Error(`${name} answered ${first.status}`)
    const firstMs = performance.now() - began
    throughput(url, path, '1', 1)
    const [repeat, fresh] = ['1', 'n'].map((id) => throughput(url, path, id, Number(flags.seconds)))
    const peakMb = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024
    return { firstMs, repeat, fresh, peakMb }
  } finally {
    stop()
  }
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

for (const [work, workload] of Object.entries(workloads())) {
  if (positionals.length && !positionals.includes(work)) continue
  const runs = Object.fromEntries(
    ['floor', 'mockdash', ...(flags.peers ? PEERS : [])].map((name) => [name, []]),
  )
  // They take turns, so that a busy moment harms no one side.
  for (let round = 0; round < Number(flags.rounds); round++) {
    for (const name in runs) {
      try {
        runs[name].push(await measure(name, workload))
      } catch (error) {
        if (!PEERS.includes(name)) throw error
        console.log(`${work}: ${error.message}`)
        delete runs[name]
      }
    }
  }
  const cell = (name, key, unit) => {
    const [value, floor] = [name, 'floor'].map((side) => median(runs[side].map((run) => run[key])))
    const ratio =
      unit === '/s'
        ? `${((100 * value) / floor).toPrecision(3)}%`
        : `${(value / floor).toPrecision(3)}x`
    return `${Math.round(value)}${unit} (${ratio})`
  }
  const row = (name) => ({
    'first answer': cell(name, 'firstMs', ' ms'),
    repeat: cell(name, 'repeat', '/s'),
    fresh: cell(name, 'fresh', '/s'),
    'peak memory': cell(name, 'peakMb', ' MB'),
  })
  console.log(work)
  console.table(Object.fromEntries(Object.keys(runs).map((name) => [name, row(name)])))
}
