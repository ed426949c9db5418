// Runs each benchmark in a process of its own. `--no-peers` leaves Prism and Scalar out, which take
// most of the time.
import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { workloads } from './support/packages.js'

const BENCHMARKS = [
  ['speed.js', ...(process.argv.includes('--no-peers') ? [] : ['--peers'])],
  ['yaml-start.js'],
  ['test-server.js'],
  ['bundle-size.js'],
  ['generate.js', workloads().github.document],
  ['world.js'],
  ['scaling.js'],
]

for (const [file, ...args] of BENCHMARKS) {
  console.log(`\n# ${file}`)
  const { status } = spawnSync(
    process.execPath,
    [fileURLToPath(new URL(file, import.meta.url)), ...args],
    {
      stdio: 'inherit',
    },
  )
  if (status !== 0) process.exitCode = 1
}
