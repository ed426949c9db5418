import { execFileSync } from 'node:child_process'
import { delimiter, dirname, join } from 'node:path'

/** As a user's shell would run it: without the variables that `npm run` sets for this project. */
export function environment(nodeFolder = dirname(process.execPath)) {
  const own = Object.entries(process.env).filter(([name]) => !/^(npm_|VITEST|NODE_ENV)/.test(name))
  return {
    ...Object.fromEntries(own),
    PATH: nodeFolder + delimiter + process.env.PATH,
    NO_COLOR: '1',
    NEXT_TELEMETRY_DISABLED: '1',
  }
}

/** Packs the built project into a folder, and gives the tarball's path. */
export function pack(folder: string) {
  const args = ['pack', '--ignore-scripts', '--pack-destination', folder]
  const printed = execFileSync('npm', args, { encoding: 'utf8', stdio: 'pipe' })
  return join(folder, printed.trim().split('\n').at(-1) as string)
}
