import { readdirSync, rmSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'

const LEFTOVER_SUFFIX = /^(\d+\.tmp|twin-[\d-]+(held)?)$/

/**
 * Removes the drafts and twins that a killed process left beside a file. Only the holder of the
 * file's lock may call this.
 */
export function removeLeftovers(path: string): void {
  const folder = dirname(path)
  const prefix = `.${basename(path)}.`
  for (const name of readdirSync(folder)) {
    const isLeftover = name.startsWith(prefix) && LEFTOVER_SUFFIX.test(name.slice(prefix.length))
    if (isLeftover) rmSync(join(folder, name), { force: true })
  }
}
