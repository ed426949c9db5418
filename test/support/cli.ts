import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished } from 'vitest'

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))

interface CliOptions {
  cwd?: string
  nodeArgs?: string[]
}

/** Starts the built CLI, and ends it with the test. */
export function spawnCli(args: string[], { cwd, nodeArgs = [] }: CliOptions = {}) {
  const child = spawn(process.execPath, [...nodeArgs, CLI, ...args], {
    cwd,
    env: { ...process.env, NO_COLOR: '1' },
  })
  const printed = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      printed[name] += text
    })
  }
  const exited = once(child, 'close').then(([code]) => ({ code, ...printed }))
  onTestFinished(async () => {
    child.kill('SIGKILL')
    await exited
  })
  const output = () => printed.stdout + printed.stderr
  const waitFor = (pattern: string | RegExp) =>
    expect.poll(output, { timeout: 20_000, interval: 20 }).toMatch(pattern)
  return { child, exited, output, waitFor }
}

export const runCli = (args: string[], options?: CliOptions) => spawnCli(args, options).exited

/** Runs `mockdash serve` on a free port, until the test ends. */
export async function serveCli(args: string[], options?: CliOptions) {
  const cli = spawnCli(['serve', ...args, '--port', '0'], options)
  const address = /https?:\/\/(127\.0\.0\.1|localhost):\d+/
  await cli.waitFor(address)
  return { ...cli, url: address.exec(cli.output())?.[0] as string }
}
