import { realpathSync, statSync } from 'node:fs'
import { attempt } from './attempt.js'

/** Whether a path leads to a regular file, and not to a folder, a pipe, a device or nothing. */
export const isFile = (path: string): boolean => attempt(() => statSync(path).isFile()) ?? false

export const isFolder = (path: string): boolean =>
  attempt(() => statSync(path).isDirectory()) ?? false

/** Where links lead. A missing file keeps its path. */
export const realPath = (path: string): string => attempt(() => realpathSync(path)) ?? path

/**
 * A text that differs once a file is written or replaced, or an entry of a folder comes or goes.
 * A missing file has none.
 */
export function fileVersion(path: string): string | undefined {
  const stats = attempt(() => statSync(path))
  return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs}`
}
