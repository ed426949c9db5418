import { readdirSync, realpathSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { displayName, fileError } from './read-text.js'

export interface FolderWalk {
  /** Hears of each folder that is looked into, so that it can be watched. */
  onFolder?: ((path: string) => void) | undefined
  skipsFolder(name: string): boolean
}

/** Hidden files, and the drafts that editors leave. */
const HIDDEN_NAME = /^[.#~]/

/** The files in a folder at any depth, sorted by path. Links are followed, and a circle of them ends. */
export function filesBelow(root: string, { onFolder, skipsFolder }: FolderWalk): string[] {
  const visited = new Set<string>()

  function filesIn(folder: string): string[] {
    onFolder?.(folder)
    try {
      const real = realpathSync(folder)
      if (visited.has(real)) return []
      visited.add(real)
      return readdirSync(folder, { withFileTypes: true })
        .filter(({ name }) => !HIDDEN_NAME.test(name))
        .sort((a, b) => (a.name < b.name ? -1 : 1))
        .flatMap((entry) => {
          const path = join(folder, entry.name)
          const kind = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry
          if (kind?.isDirectory()) return skipsFolder(entry.name) ? [] : filesIn(path)
          return kind?.isFile() ? [path] : []
        })
    } catch (error) {
      throw fileError(displayName(folder), error)
    }
  }
  return filesIn(root)
}
