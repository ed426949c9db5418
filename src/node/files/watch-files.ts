import { type FSWatcher, realpathSync, statSync, watch } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { attempt } from './attempt.js'

export interface FileWatcher {
  /** Watches a file, or the sources directly in a folder. It need not exist yet. */
  add(path: string): void
  close(): void
}

const SETTLE_MS = 60
const POLL_MS = 500

/** Names that a source or a folder may have; not the drafts and backups that editors leave. */
const SOURCE_NAME = /^[^.#~]([^.~]*|.*\.(json|ya?ml|ron|toml|har|[cm]?[jt]sx?))$/i

/** Differs once a file is written or replaced, or an entry of a folder comes or goes. */
function stampOf(path: string): string | undefined {
  const stats = attempt(() => statSync(path))
  return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs}`
}

const isFolder = (path: string): boolean => !!attempt(() => statSync(path).isDirectory())

/**
 * Calls `onChange` once for each burst of changes. It watches folders rather than files, because many editors save
 * by replacing the file, and it polls where the system has no watches left.
 */
export function watchFiles(onChange: (path: string) => void): FileWatcher {
  const stamps = new Map<string, string | undefined>()
  const watchers = new Map<string, FSWatcher>()
  /** The watched paths and every folder above them. */
  const ancestors = new Set<string>()
  /** Unknown entries of watched folders that were touched. */
  const newcomers = new Set<string>()
  let isClosed = false
  let settling: NodeJS.Timeout | undefined
  let arming: NodeJS.Timeout | undefined
  let polling: NodeJS.Timeout | undefined

  /** A folder's own stamp also moves for an editor's drafts, so it counts only where there are no events to go by. */
  function check(): void {
    let changed = [...newcomers].find((path) => stampOf(path) && !basename(path).startsWith('.'))
    newcomers.clear()
    for (const [path, before] of stamps) {
      const now = stampOf(path)
      stamps.set(path, now)
      if (now !== before && (polling || !before || !isFolder(path))) changed ??= path
    }
    if (changed) onChange(changed)
  }

  function hear(folder: string, name: string | null): void {
    const path = join(folder, name ?? '')
    const isKnown = ancestors.has(path) || name === basename(folder)
    if (!isKnown && !(stamps.has(folder) && (SOURCE_NAME.test(name ?? '') || isFolder(path))))
      return
    clearTimeout(settling)
    if (!isKnown) newcomers.add(path)
    settling = setTimeout(settle, SETTLE_MS)
  }

  function settle(): void {
    // A folder that was replaced is another folder to the system.
    disarm()
    arm()
  }

  function arm(): void {
    for (const path of stamps.keys()) {
      for (const target of new Set([path, attempt(() => realpathSync(path)) ?? path])) {
        for (let step = target; !ancestors.has(step); step = dirname(step)) ancestors.add(step)
        let parent = dirname(target)
        while (!watchers.has(parent) && !isFolder(parent) && parent !== dirname(parent))
          parent = dirname(parent)
        for (const folder of isFolder(target) ? [parent, target] : [parent]) watchFolder(folder)
      }
    }
    check()
  }

  function watchFolder(folder: string): void {
    if (watchers.has(folder)) return
    const poll = (): void => {
      polling ??= setInterval(check, POLL_MS)
    }
    const watcher = attempt(() => watch(folder, (_, name) => hear(folder, name)).on('error', poll))
    if (watcher) watchers.set(folder, watcher)
    else poll()
  }

  function disarm(): void {
    for (const watcher of watchers.values()) watcher.close()
    watchers.clear()
  }

  return {
    add(given) {
      const path = resolve(given)
      if (isClosed || stamps.has(path)) return
      stamps.set(path, stampOf(path))
      // Start-up goes first. The stamp shows a change that comes in between.
      clearTimeout(arming)
      arming = setTimeout(arm)
    },
    close() {
      isClosed = true
      for (const timer of [settling, arming, polling]) clearTimeout(timer)
      disarm()
    },
  }
}
