// A step is a sentence, and below it the lines to type.
import type { Setup } from '../../src/node/index.js'
import { DEFAULT_PORT } from '../serve/options.js'
import { dependsOn, type PackageJson } from './package-json.js'
import { packageManagerOf } from './package-manager.js'
import { missingPluginLines, pluginHasBase } from './vite-config.js'

const PACKAGES = ['mockdash', 'zod']

const runCommand = (script: string): string => `${packageManagerOf(process.cwd()).run} ${script}`

export function installStep(manifest: PackageJson | undefined): string[] {
  const missing = PACKAGES.filter((name) => !dependsOn(manifest, name))
  if (!manifest || missing.length === 0) return []
  const { add } = packageManagerOf(process.cwd())
  return [`Install what is missing:\n${add} ${missing.join(' ')}`]
}

/** @param path An endpoint to try. */
export function viteSteps(
  config: string,
  manifest: PackageJson | undefined,
  path: string | undefined,
): string[] {
  const lines = missingPluginLines(config)
  const start = manifest?.scripts?.dev ? runCommand('dev') : 'npx vite'
  const steps = [`Start the app. The mock answers on its origin:\n${start}`]
  if (lines.length > 0) steps.unshift([`Add the plugin to ${config}:`, ...lines].join('\n'))
  // The config is not run here, so the value of such a base is unknown.
  if (path && !pluginHasBase(config)) {
    steps.push(`Call it from the app:\nawait (await fetch('${path}')).json()`)
  }
  return steps
}

/** @param path An endpoint to try. */
export function serveSteps(
  script: string | undefined,
  { port = DEFAULT_PORT, https }: Setup['options'],
  path: string | undefined,
): string[] {
  const steps = [`Start the mock:\n${script ? runCommand(script) : 'npx mockdash serve'}`]
  const curl = https ? 'curl -k https' : 'curl http'
  if (path && port) steps.push(`Call it:\n${curl}://127.0.0.1:${port}${path}`)
  return steps
}
