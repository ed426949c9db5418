import { existsSync } from 'node:fs'
import { readDataFile, readText, writeAtomically } from '../../src/node/index.js'
import { isRecord, type Values } from '../../src/objects.js'
import { SourceError } from '../../src/source-error.js'

const PATH = 'package.json'
const COMMAND = 'mockdash serve'
/** The first that is free is taken. */
const SCRIPT_NAMES = ['mock', 'mockdash']

export interface PackageJson extends Values {
  scripts?: Values
}

export function readPackageJson(): PackageJson | undefined {
  if (!existsSync(PATH)) return undefined
  const content = readDataFile(PATH)
  if (isRecord(content) && isRecord(content.scripts ?? {})) return content
  throw new SourceError(PATH, 'it and its "scripts" must be objects. Mend it, and run init again.')
}

export const dependsOn = (manifest: PackageJson | undefined, name: string): boolean =>
  [manifest?.dependencies, manifest?.devDependencies].some((list) => isRecord(list) && name in list)

export const scriptThatServes = ({ scripts = {} }: PackageJson): string | undefined =>
  Object.keys(scripts).find((name) => String(scripts[name]).includes(COMMAND))

/** The port that a script gives to the server, which wins over the config's. */
export function portIn(script: unknown): number | undefined {
  const [, port] = /mockdash serve[^&|;]* (?:--port|-p)[ =](\d+)/.exec(String(script)) ?? []
  return port ? Number(port) : undefined
}

/** Writes JSON with the indentation and the line ends of the text that it replaces. */
function formatLike(original: string, content: Values): string {
  const indentation = /^[ \t]+(?=")/m.exec(original)?.[0] ?? '  '
  const lineEnd = original.includes('\r\n') ? '\r\n' : '\n'
  const json = JSON.stringify(content, null, indentation).replaceAll('\n', lineEnd)
  return original.endsWith('\n') ? json + lineEnd : json
}

/** Adds a script that starts the server, and gives its name. Gives nothing if no name is free. */
export function addScript(manifest: PackageJson): string | undefined {
  const { scripts = {} } = manifest
  const name = SCRIPT_NAMES.find((candidate) => !(candidate in scripts))
  if (!name) return undefined
  const content = { ...manifest, scripts: { ...scripts, [name]: COMMAND } }
  writeAtomically(PATH, formatLike(readText(PATH), content))
  return name
}
