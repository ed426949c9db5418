import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** How a package manager spells its commands. */
interface PackageManager {
  lockFiles: string[]
  add: string
  run: string
}

const NPM = { lockFiles: ['package-lock.json'], add: 'npm install --save-dev', run: 'npm run' }

const MANAGERS: PackageManager[] = [
  { lockFiles: ['pnpm-lock.yaml'], add: 'pnpm add --save-dev', run: 'pnpm run' },
  { lockFiles: ['yarn.lock'], add: 'yarn add --dev', run: 'yarn run' },
  { lockFiles: ['bun.lock', 'bun.lockb'], add: 'bun add --dev', run: 'bun run' },
  NPM,
]

/** Goes by the nearest lock file, which in a workspace is above the package. */
export function packageManagerOf(folder: string): PackageManager {
  const isHere = (name: string): boolean => existsSync(join(folder, name))
  const found = MANAGERS.find(({ lockFiles }) => lockFiles.some(isHere))
  if (found) return found
  const parent = dirname(folder)
  return parent === folder ? NPM : packageManagerOf(parent)
}
