// Starts mockdash, its peers or the floor on a document, on loopback.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { packages } from './packages.js'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

const SCALAR = `
import { readFileSync } from 'node:fs'
import { serve } from '@hono/node-server'
import { createMockServer } from '@scalar/mock-server'
const [file, port] = process.argv.slice(1)
const app = await createMockServer({ document: JSON.parse(readFileSync(file, 'utf8')), logger: false })
serve({ fetch: app.fetch, hostname: '127.0.0.1', port: Number(port) })`

const ARGUMENTS = {
  floor: (document, port) => [here('floor.js'), document, port],
  mockdash: (document, port, cli) => [cli, 'serve', document, '--port', port, '--quiet'],
  prism: (document, port) => [
    packages('peers').path('@stoplight/prism-cli/dist/index.js'),
    'mock',
    document,
    '-h',
    '127.0.0.1',
    '-p',
    port,
    '-v',
    'silent',
  ],
  scalar: (document, port) => ['--input-type=module', '-e', SCALAR, document, port],
}

export const PEERS = ['prism', 'scalar']

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await new Promise((resolve) => probe.close(resolve))
  return port
}

async function isOpen(port) {
  const socket = connect(port, '127.0.0.1')
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy())
}

/**
 * Resolves once the port is open. With peers in the run, every side runs on the Node that they
 * need.
 */
export async function start(name, document, options = {}) {
  const { withPeers = false, limitMs = 120_000, cli = here('../../dist/cli.js') } = options
  const peers = withPeers ? packages('peers') : undefined
  const node = peers?.path(`node-${process.platform}-${process.arch}/bin/node`) ?? process.execPath
  const port = await freePort()
  const args = ARGUMENTS[name](document, String(port), cli)
  const began = performance.now()
  const child = spawn(node, args, { cwd: peers?.folder, stdio: 'ignore' })
  const stop = () => {
    process.off('exit', stop)
    child.kill('SIGKILL')
  }
  process.on('exit', stop)
  while (!(await isOpen(port))) {
    if (child.exitCode !== null || child.signalCode || performance.now() - began > limitMs) {
      stop()
      throw new Error(
        `${name} ${performance.now() - began > limitMs ? `did not start within ${limitMs / 1000} s` : 'exited at start-up'}`,
      )
    }
    await sleep(5)
  }
  return { url: `http://127.0.0.1:${port}`, pid: child.pid, began, stop }
}

for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1))
