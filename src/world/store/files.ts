import type { FileInput } from '../model/index.js'
import type { UploadedFile } from '../values/file-values.js'
import type { Writes } from './writes.js'

const SECTION = 'files'

/** The files that came in one place of a request. */
export interface Received {
  input: FileInput
  files: UploadedFile[]
  /** The file came with no name, so it has a made-up one. */
  isNameless?: boolean
}

export function oneByOne(received: readonly Received[]): Received[] {
  return received.flatMap((some) => some.files.map((file) => ({ ...some, files: [file] })))
}

/** A file, and what a download can ask for it by. */
export interface StoredFile extends UploadedFile {
  /** The name of its record's resource, the ids of that record's parents, and its own id. */
  record?: string[] | undefined
  label: string
  /** For a file with no record: the path that it was sent to. */
  path?: string | undefined
}

/** A state file may have been edited by hand. */
const isWhole = ({ name, type, size }: Partial<StoredFile>): boolean =>
  typeof name === 'string' && typeof type === 'string' && typeof size === 'number'

/** The files of a scope, oldest first. */
export function filesIn(writes: Writes): StoredFile[] {
  const entries = [...(writes.sections.get(SECTION) ?? [])]
  return entries.map(([key, value]) => ({ ...value, key }) as StoredFile).filter(isWhole)
}

export function filesOfRecord(writes: Writes, record: readonly string[]): StoredFile[] {
  const wanted = JSON.stringify(record)
  return filesIn(writes).filter((file) => JSON.stringify(file.record) === wanted)
}

export function keepFile(writes: Writes, { key, ...file }: StoredFile): void {
  writes.putEntry(SECTION, key, file)
}

export function dropFiles(writes: Writes, files: readonly StoredFile[]): void {
  for (const { key } of files) writes.putEntry(SECTION, key, undefined)
}

export function dropFilesOfRecord(writes: Writes, record: readonly string[]): void {
  dropFiles(writes, filesOfRecord(writes, record))
}

export function dropFilesAtPath(writes: Writes, path: string): void {
  const atPath = filesIn(writes).filter((file) => file.path === path)
  dropFiles(writes, atPath)
}
