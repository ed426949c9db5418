// The built CLI on a free loopback port, in a folder of its own.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const CLI = new URL('../../dist/cli.js', import.meta.url)
const PROBE = new URL('probe.js', import.meta.url)

// An exit, unlike a signal, removes the folders.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1))

/** Serves one file. `onProblem` hears its warnings and errors. */
export async function serveFile(name, text, onProblem = () => {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'mockdash-bench-'))
  const write = (content) => writeFileSync(join(cwd, name), content)
  write(text)
  const execArgv = ['--expose-gc', '--import', PROBE.href]
  const child = fork(CLI, ['serve', name, '--port', '0', '--quiet'], {
    cwd,
    execArgv,
    stdio: 'pipe',
  })
  const stop = () => {
    child.removeAllListeners('exit').kill('SIGKILL')
    rmSync(cwd, { recursive: true, force: true })
  }
  process.on('exit', stop)
  child.stderr.pipe(process.stderr)
  child.stderr.on('data', (chunk) => onProblem(`${chunk}`))
  child.on('exit', (code, signal) => {
    console.error(`FAILED: the server ended with ${code ?? signal}`)
    process.exit(1)
  })
  const [banner] = await once(child.stdout, 'data')
  /**
   * `cpu` gives the milliseconds of processor time so far; `memory` the bytes in use after a
   * collection.
   */
  const measure = async (what) => {
    child.send(what)
    return (await once(child, 'message'))[0]
  }
  return { url: /http:\S+/.exec(banner)[0], write, measure, stop }
}
