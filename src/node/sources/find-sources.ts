import { readdirSync } from 'node:fs'
import { join, posix } from 'node:path'
import { hasOperations } from '../../importers/index.js'
import { attempt } from '../files/attempt.js'
import { readText } from '../files/read-text.js'
import { API_MARK } from './load-documents.js'
import { readDataFile } from './parse-document.js'
import { DSL_CALL, MODULE_FILE, POSTMAN_FILE, SKIPPED_FILE, SKIPPED_FOLDER } from './scan-folder.js'

const MAX_DEPTH = 5

/** What these hold is other people's, or a copy. */
const FOREIGN_FOLDER = /^(vendor|venv|site-packages|bower_components|build|out|fixtures)$/

const IMPORTS_DSL = /['"]mock-?dash['"]/

/** A kind of source that a project may have. */
interface Kind {
  /** @param file The path to read. */
  fits(file: string): boolean
  /** The source that a fitting file is a part of. Default: the file. */
  sourceOf?(path: string): string
  /** All that fit make up one API. Otherwise they may be versions of each other, so one is taken. */
  areParts?: boolean
}

const textOf = (file: string): string => attempt(() => readText(file)) ?? ''

/** A file that looks like a document and does not parse counts, so that loading it says why. */
function isDocument(file: string): boolean {
  if (!/\.(json|ya?ml)$/i.test(file) || !API_MARK.test(textOf(file))) return false
  return attempt(() => hasOperations(readDataFile(file))) ?? true
}

function isContract(file: string): boolean {
  const text = MODULE_FILE.test(file) ? textOf(file) : ''
  return IMPORTS_DSL.test(text) && DSL_CALL.test(text) && /\bexports?\b/.test(text)
}

const isEndpointGenRoot = (file: string): boolean =>
  /[\\/]version\.toml$/.test(`/${file}`) &&
  readdirSync(join(file, '..'), { recursive: true }).some((name) => `${name}`.endsWith('.ron'))

/** The best first. A contract comes after a document, from which it may have been generated. */
const KINDS: Kind[] = [
  { fits: isEndpointGenRoot, sourceOf: posix.dirname },
  { fits: isDocument },
  { fits: isContract, areParts: true },
  { fits: (file) => POSTMAN_FILE.test(file) },
  { fits: (file) => /(^|[\\/])db\.json$/.test(file) },
  { fits: (file) => /\.har$/i.test(file) },
]

/** A project's own files, as paths from its root. The shallowest come first. */
function projectFiles(root: string): string[] {
  const files: string[] = []
  const folders = [{ path: '.', depth: 0 }]
  for (const { path, depth } of folders) {
    const entries = attempt(() => readdirSync(join(root, path), { withFileTypes: true })) ?? []
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const { name } = entry
      if (name.startsWith('.')) continue
      if (!entry.isDirectory()) {
        if (!SKIPPED_FILE.test(name)) files.push(posix.join(path, name))
      } else if (depth < MAX_DEPTH && !SKIPPED_FOLDER.test(name) && !FOREIGN_FOLDER.test(name)) {
        folders.push({ path: posix.join(path, name), depth: depth + 1 })
      }
    }
  }
  return files
}

/** Looks for the API description of a project. The paths start at its root. */
export function findSources(root: string): { best: string[]; others: string[] } {
  const files = projectFiles(root)
  const byKind = KINDS.map(({ fits, sourceOf = (path: string) => path, areParts }) => {
    const sources = files.filter((path) => fits(join(root, path))).map(sourceOf)
    return { sources, taken: areParts ? sources : sources.slice(0, 1) }
  })
  const best = byKind.find(({ taken }) => taken.length > 0)?.taken ?? []
  const others = byKind.flatMap(({ sources }) => sources).filter((it) => !best.includes(it))
  return { best, others }
}
