import { existsSync } from 'node:fs'
import { normalize } from 'node:path'
import { findConfig, findSources, loadSources, resolveSetup } from '../../src/node/index.js'
import { SourceError } from '../../src/source-error.js'
import { UsageError } from '../io/failure.js'
import { type Flags, textFlag } from '../io/flags.js'
import { paint, printable } from '../io/terminal.js'
import { firstRead } from './first-read.js'
import { configText, createFile, listOf, STARTER, VITE_CONFIG } from './new-files.js'
import { installStep, serveSteps, viteSteps } from './next-steps.js'
import {
  addScript,
  type PackageJson,
  portIn,
  readPackageJson,
  scriptThatServes,
} from './package-json.js'
import { findViteConfig, isViteApp } from './vite-config.js'

const MAX_OTHERS = 5

const done = (text: string): void => console.log(`${paint('green', '✔')} ${printable(text)}`)
const note = (text: string): void => console.log(`  ${printable(text)}`)

function writeStarter(): string {
  if (existsSync(STARTER.path)) {
    throw new SourceError(
      STARTER.path,
      'is no contract, and no API was found elsewhere. Name one: mockdash init openapi.yaml',
    )
  }
  createFile(STARTER.path, STARTER.text)
  done(`Found no API description, so wrote a small contract to edit: ${STARTER.path}`)
  return STARTER.path
}

function findOrWriteSources(): string[] {
  const { best, others } = findSources('.')
  if (best.length === 0) return [writeStarter()]
  done(`Found ${best.join(', ')}`)
  if (others.length > 0) {
    const rest = others.length > MAX_OTHERS ? ` and ${others.length - MAX_OTHERS} more` : ''
    note(`Not taken: ${others.slice(0, MAX_OTHERS).join(', ')}${rest}. Add any to \`sources\`.`)
  }
  return best
}

/** Gives the name of the script that starts the server, where the project can have one. */
function ensureScript(manifest: PackageJson | undefined): string | undefined {
  if (!manifest) return undefined
  const existing = scriptThatServes(manifest)
  const name = existing ?? addScript(manifest)
  if (existing) note(`Kept the script "${existing}"`)
  else if (name) done(`Added the script "${name}" to package.json`)
  return name
}

/** Writes the config, or gives the step that an existing one still needs. */
function ensureConfig(sources: string[], configured: string[], isTypeScript: boolean): string[] {
  const existing = findConfig('.')
  if (!existing) {
    const path = isTypeScript ? 'mockdash.config.ts' : 'mockdash.config.mjs'
    createFile(path, configText(sources))
    done(`Wrote ${path}`)
    return []
  }
  note(`Kept ${existing}`)
  const named = configured.map(normalize)
  if (sources.every((source) => named.includes(normalize(source)))) return []
  return [`Name the API in ${existing}:\nsources: ${listOf(sources)}`]
}

/** Some of Vite's templates have no config, so there is no line to add to one. */
function ensureViteConfig(isTypeScript: boolean): string {
  const existing = findViteConfig()
  if (existing) return existing
  const path = isTypeScript ? 'vite.config.ts' : 'vite.config.mjs'
  createFile(path, VITE_CONFIG)
  done(`Wrote ${path}`)
  return path
}

function printSteps(steps: string[]): void {
  console.log(`\n${paint('bold', 'Next')}`)
  for (const [index, step] of steps.entries()) {
    const [title, ...code] = step.split('\n').map(printable)
    console.log(`  ${index + 1}. ${title}`)
    for (const line of code) console.log(`       ${paint('cyan', line)}`)
  }
}

export async function init(given: string[], flags: Flags): Promise<void> {
  if (textFlag(flags, 'config')) {
    throw new UsageError('init takes no --config. Run it in the folder that is to have the config.')
  }
  const manifest = readPackageJson()
  const setup = await resolveSetup({ sources: [], options: { config: findConfig('.') } })
  const configured = setup.sources.map(String)
  const named = given.length > 0 ? given : configured
  const sources = named.length > 0 ? named : findOrWriteSources()
  // A source that cannot be served stops the command here, before a config names it.
  const apis = await loadSources(sources, { warn: () => {} })

  const isTypeScript = existsSync('tsconfig.json')
  const configSteps = ensureConfig(sources, configured, isTypeScript)
  const script = ensureScript(manifest)
  const path = firstRead(apis, setup.options.base)
  const port = (script && portIn(manifest?.scripts?.[script])) || setup.options.port
  const startSteps = isViteApp(manifest)
    ? viteSteps(ensureViteConfig(isTypeScript), manifest, path)
    : serveSteps(script, { ...setup.options, port }, path)
  printSteps([...installStep(manifest), ...configSteps, ...startSteps])
}
