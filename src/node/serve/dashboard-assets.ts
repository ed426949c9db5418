import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

/** Found from the package's root, since this module runs from several bundles and from source. */
export function readDashboardAsset(name: string): Promise<string> {
  const root = dirname(createRequire(import.meta.url).resolve('mockdash/package.json'))
  return readFile(join(root, 'dist', 'dashboard', name), 'utf8')
}
