// Not write-file-atomic or atomically: both take a partial write for a whole one, so that a full
// disk replaces a good file with a cut one.
import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { basename, dirname, join } from 'node:path'

/** Where this process prepares a file's content. */
export const draftPathOf = (path: string): string =>
  join(dirname(path), `.${basename(path)}.${process.pid}.tmp`)

/**
 * Writes a file and its missing folders. Whenever the process dies, the file is the old one or the
 * new one, whole.
 */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const existing = statSync(path, { throwIfNoEntry: false })
  // Renaming over a symbolic link would replace the link, not the file behind it.
  const target = existing ? realpathSync(path) : path
  const draft = draftPathOf(target)
  mkdirSync(dirname(target), { recursive: true })
  try {
    const file = openSync(draft, 'w', existing?.mode)
    try {
      writeFileSync(file, content)
      fsyncSync(file)
    } finally {
      closeSync(file)
    }
    renameSync(draft, target)
  } catch (error) {
    rmSync(draft, { force: true })
    throw error
  }
}
