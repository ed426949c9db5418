// What each low-level optimisation gains: the built CLI beside a copy with that one patched out.
// Times are processor time, so a busy machine changes them little. Needs Linux.
// node bench/optimisations.js [petstore] [github] [stripe] [--only cache] [--rounds 3]
//   [--requests 5000]
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { Agent, get } from 'node:http'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { start } from './support/contenders.js'
import { workloads } from './support/packages.js'

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: '' },
    rounds: { type: 'string', default: '3' },
    requests: { type: 'string', default: '5000' },
  },
})

const AS_BUILT = 'as built'
/** The file to patch, what to find in it, and what to put there. */
const PATCHES = {
  [AS_BUILT]: undefined,
  'no code cache': ['cli.js', /var cachePath = /, 'var cachePath = void 0 && '],
  'no old-space flag': ['cli/main.cjs', /--heap-growing-percent=10/, '--heap-growing-percent=0'],
  'no young-space flag': ['cli/main.cjs', /growth-factor=1/, 'growth-factor=2'],
}
const CONNECTIONS = 16
/** Long enough for a first start to save the code of its first answer. */
const CACHE_SAVED_MS = 4000

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))
// Inside the project, so that the copies find its packages.
const COPIES = inProject('node_modules/.cache/mockdash-optimisations')

function patchedCopy(name) {
  const folder = join(COPIES, name)
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  for (const part of ['cli.js', 'cli']) {
    cpSync(inProject(`dist/${part}`), join(folder, part), { recursive: true })
  }
  if (!PATCHES[name]) return folder
  const [file, pattern, replacement] = PATCHES[name]
  const source = readFileSync(join(folder, file), 'utf8')
  if (!pattern.test(source)) throw new Error(`${name}: dist/${file} no longer holds ${pattern}`)
  writeFileSync(join(folder, file), source.replace(pattern, replacement))
  return folder
}

function cpuMs(pid) {
  const threads = readdirSync(`/proc/${pid}/task`)
  const times = threads.map((id) => readFileSync(`/proc/${pid}/task/${id}/schedstat`, 'utf8'))
  return times.reduce((sum, text) => sum + Number.parseInt(text, 10), 0) / 1e6
}

const peakMb = (pid) => /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024

const agent = new Agent({ keepAlive: true })

const request = (url) =>
  new Promise((resolve, reject) => {
    get(url, { agent }, (response) => {
      if (response.statusCode !== 200) reject(new Error(`${url} answered ${response.statusCode}`))
      response.resume().on('end', resolve)
    }).on('error', reject)
  })

/** Starts a copy, asks for one record, and then runs `action`. */
async function withServer(folder, { document, path }, action) {
  process.env.MOCKDASH_CACHE_DIR = join(folder, 'cache')
  const { url, pid, stop } = await start('mockdash', document, { cli: join(folder, 'cli.js') })
  const read = (id) => request(url + path.replace('%d', id))
  try {
    await read(1)
    return await action(pid, read)
  } finally {
    stop()
  }
}

async function measure(pid, read) {
  const startMs = cpuMs(pid)
  let sent = 0
  const connection = async () => {
    while (sent < Number(flags.requests)) await read(2 + sent++)
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, connection))
  return {
    'first answer, ms': startMs,
    'a new id, µs': (1000 * (cpuMs(pid) - startMs)) / sent,
    'peak memory, MB': peakMb(pid),
  }
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

function printTable(runs) {
  const figure = (name, key) => median(runs.get(name).map((run) => run[key]))
  const cell = (name, key) => {
    const ratio = figure(name, key) / figure(AS_BUILT, key)
    return [key, `${Math.round(figure(name, key))} (${ratio.toFixed(2)}x)`]
  }
  const keys = Object.keys(runs.get(AS_BUILT)[0])
  const row = (name) => [name, Object.fromEntries(keys.map((key) => cell(name, key)))]
  console.table(Object.fromEntries([...runs.keys()].map(row)))
}

try {
  const names = Object.keys(PATCHES).filter(
    (name) => name === AS_BUILT || name.includes(flags.only),
  )
  const copies = new Map(names.map((name) => [name, patchedCopy(name)]))
  for (const [title, workload] of Object.entries(workloads())) {
    if (positionals.length && !positionals.includes(title)) continue
    const runs = new Map()
    for (const [name, folder] of copies) {
      await withServer(folder, workload, () => sleep(CACHE_SAVED_MS))
      runs.set(name, [])
    }
    for (let round = 0; round < Number(flags.rounds); round++) {
      // The order alternates, so that no copy always runs first.
      for (const [name, folder] of round % 2 ? [...copies].reverse() : copies) {
        runs.get(name).push(await withServer(folder, workload, measure))
      }
    }
    console.log(title)
    printTable(runs)
  }
} finally {
  rmSync(COPIES, { recursive: true, force: true })
}
