import { existsSync } from 'node:fs'
import { readText } from '../../src/node/index.js'
import { dependsOn, type PackageJson } from './package-json.js'

/** In the order in which Vite looks for them. */
const EXTENSIONS = ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts']

/** A list of plugins that starts and ends on one line. */
const PLUGINS_LINE = /^\s*plugins: \[(.*?),?\s*\],?\s*$/m

export const findViteConfig = (): string | undefined =>
  EXTENSIONS.map((extension) => `vite.config.${extension}`).find((path) => existsSync(path))

/** Without a page, a dependency on Vite is only that of a framework or of the tests. */
export const isViteApp = (manifest: PackageJson | undefined): boolean =>
  findViteConfig() !== undefined || (dependsOn(manifest, 'vite') && existsSync('index.html'))

/** The lines that a Vite config needs for the plugin. None if it has the plugin. */
export function missingPluginLines(path: string): string[] {
  const text = readText(path)
  if (text.includes('mockdash/vite')) return []
  const othersInLine = PLUGINS_LINE.exec(text)?.[1]
  const others = othersInLine ?? (/\bplugins\b/.test(text) ? '/* your plugins */' : '')
  const plugins = others ? `${others}, mockdash()` : 'mockdash()'
  return ["import { mockdash } from 'mockdash/vite'", `plugins: [${plugins}],`]
}

/** Whether the plugin is given a `base` of its own, which every path of the API then needs. */
export function pluginHasBase(path: string): boolean {
  return /\bmockdash\([^)]*\bbase\b/.test(readText(path))
}
