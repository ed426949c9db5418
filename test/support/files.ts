import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

/** Writes files below a folder. An object is written as JSON. */
export function writeFiles(folder: string, files: Record<string, string | Uint8Array | object>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    const isRaw = typeof content === 'string' || content instanceof Uint8Array
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content, null, 2))
  }
}

/** A folder with these files and no packages, removed when the test ends. */
export function tempFolder(files: Parameters<typeof writeFiles>[1] = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'mockdash-test-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  writeFiles(folder, files)
  return folder
}

export const inProject = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url))

/** Gives a folder the built package, and some of this project's own. */
export function linkPackages(folder: string, others: string[]) {
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(inProject(''), join(folder, 'node_modules/mockdash'))
  for (const name of others)
    symlinkSync(inProject(`node_modules/${name}`), join(folder, 'node_modules', name))
}
