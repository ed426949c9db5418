// Not chokidar, which starts watching some time after `add` and loses a change that comes in
// between. Files are added here as they are read, and a save during a reload must not be lost.
import { type FSWatcher, watch } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { fileVersion, isFolder, realPath } from './stats.js'

export interface FileWatcher {
  /** Watches a file, or the sources directly in a folder. It need not exist yet. */
  add(path: string): void
  close(): void
}

/** A burst of changes is over after this long without one. */
const DEBOUNCE_MS = 30
const POLL_MS = 500

/** Names that a source, a fixture or a folder may have; not the drafts and backups that editors leave. */
const SOURCE_NAME = /^[^.#~]([^.~]*|.*\.(jsonl?|ndjson|[ct]sv|ya?ml|ron|toml|har|[cm]?[jt]sx?))$/i

/** The nearest folder above a path that exists. */
function existingParentOf(path: string): string {
  let parent = dirname(path)
  while (!isFolder(parent) && parent !== dirname(parent)) parent = dirname(parent)
  return parent
}

/**
 * Watches each file's folder too, because many editors save by replacing the file. An event only
 * says when to look: what has changed is told by comparing versions.
 */
class Watcher {
  /** Each added path, with the version that it had when it was last looked at. */
  private readonly versions = new Map<string, string | undefined>()
  /** The added paths, what they link to, and every folder above them. */
  private readonly relevantPaths = new Set<string>()
  /** Entries of added folders that were touched, and have not been added themselves. */
  private readonly newEntries = new Set<string>()
  private readonly watchers = new Map<string, FSWatcher>()
  private isClosed = false
  private startTimer?: NodeJS.Timeout
  private debounceTimer?: NodeJS.Timeout
  private pollTimer?: NodeJS.Timeout

  constructor(private readonly onChange: (path: string) => void) {}

  readonly add = (given: string): void => {
    const path = resolve(given)
    if (this.isClosed || this.versions.has(path)) return
    this.versions.set(path, fileVersion(path))
    // Start-up goes first. The version shows a change that comes in between.
    clearTimeout(this.startTimer)
    this.startTimer = setTimeout(() => this.startWatching())
  }

  readonly close = (): void => {
    this.isClosed = true
    clearTimeout(this.startTimer)
    clearTimeout(this.debounceTimer)
    clearInterval(this.pollTimer)
    this.stopWatching()
  }

  private startWatching(): void {
    for (const path of this.versions.keys()) {
      for (const target of new Set([path, realPath(path)])) this.watchPath(target)
    }
    this.reportChange()
  }

  private stopWatching(): void {
    for (const watcher of this.watchers.values()) watcher.close()
    this.watchers.clear()
  }

  private watchPath(path: string): void {
    for (let step = path; !this.relevantPaths.has(step); step = dirname(step)) {
      this.relevantPaths.add(step)
    }
    this.watchEntry(existingParentOf(path))
    // A file that is mounted on its own is written through another folder, so its own hears nothing.
    if (fileVersion(path)) this.watchEntry(path)
  }

  private watchEntry(path: string): void {
    if (this.watchers.has(path)) return
    try {
      const watcher = watch(path, (_, name) => this.onEvent(path, name ?? ''))
      watcher.on('error', () => this.startPolling())
      this.watchers.set(path, watcher)
    } catch {
      // The system may have no watches left.
      this.startPolling()
    }
  }

  private startPolling(): void {
    this.pollTimer ??= setInterval(() => this.reportChange(), POLL_MS)
  }

  private onEvent(folder: string, name: string): void {
    const path = join(folder, name)
    // A watched file, and a folder that is removed or renamed, report their own name.
    const isRelevant = this.relevantPaths.has(path) || name === basename(folder)
    if (!isRelevant) {
      const mayBeSource = this.versions.has(folder) && (SOURCE_NAME.test(name) || isFolder(path))
      if (!mayBeSource) return
      this.newEntries.add(path)
    }
    clearTimeout(this.debounceTimer)
    this.debounceTimer = setTimeout(() => {
      // A folder that was replaced is another folder to the system, and needs a new watch.
      this.stopWatching()
      this.startWatching()
    }, DEBOUNCE_MS)
  }

  /** Reports the first path that has changed, and takes note of all of them. */
  private reportChange(): void {
    const isVisible = (path: string): boolean => !basename(path).startsWith('.')
    let changed = [...this.newEntries].find((path) => isVisible(path) && fileVersion(path))
    this.newEntries.clear()
    for (const [path, before] of this.versions) {
      const now = fileVersion(path)
      if (now === before) continue
      this.versions.set(path, now)
      // An editor's draft changes its folder's version too, so events are the better guide.
      const isCoveredByEvents = !this.pollTimer && before !== undefined && isFolder(path)
      if (!isCoveredByEvents) changed ??= path
    }
    if (changed) this.onChange(changed)
  }
}

/** Calls `onChange` once for each burst of changes. */
export const watchFiles = (onChange: (path: string) => void): FileWatcher => new Watcher(onChange)
