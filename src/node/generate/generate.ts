import { resolve } from 'node:path'
import type { Counts, PrintOptions } from '../../codegen/index.js'
import type { ImportWarning } from '../../importers/index.js'
import { SourceError } from '../../source-error.js'
import { isResolvedByBundler } from '../files/tsconfig.js'
import { loadSources } from '../sources/load-sources.js'
import { MODULE_FILE } from '../sources/scan-folder.js'
import type { GeneratedFile } from './output.js'

export interface GenerateOptions extends Omit<PrintOptions, 'importExtension'> {
  /**
   * The file to write; with `split`, the folder. Default: write nothing, and only return the code.
   */
  out?: string
  /** Makes every property of every object required, whatever `required` says. */
  propertiesRequiredByDefault?: boolean
  /** Writes nothing; `stale` says what would change. */
  check?: boolean
  /** Replaces files that mockdash did not generate. */
  force?: boolean
  /** Lets `$ref` reach any file or URL. */
  allowRefs?: boolean
  /** Hears of every file that is read, so that it can be watched. */
  onFile?(path: string): void
}

export interface GenerateResult {
  /** The first is the contract; with `split`, it re-exports the others. */
  files: [GeneratedFile, ...GeneratedFile[]]
  counts: Counts
  /** The document's flaws, and what the contract cannot express. */
  warnings: ImportWarning[]
  /** The files below `out` that were missing, out of date or left over. */
  stale: string[]
}

/**
 * Turns an API document (a file, a folder or a URL) into a contract in TypeScript. Fails with a
 * `SourceError`.
 *
 * @example
 * await generate('openapi.yaml', { out: 'src/api.ts' })
 */
export async function generate(
  source: string | URL,
  options: GenerateOptions = {},
): Promise<GenerateResult> {
  const {
    out,
    allowRefs,
    onFile,
    propertiesRequiredByDefault: requireAll,
    split = false,
    force = false,
  } = options
  if (MODULE_FILE.test(String(source))) {
    throw new SourceError(String(source), 'is a contract already; give an API document')
  }
  const warnings: ImportWarning[] = []
  const loaded = await loadSources([String(source)], {
    allowRefs,
    onFile,
    requireAll,
    warn: (warning) => warnings.push(warning),
    // A folder's modules, such as the last output, are not its source.
    documentsOnly: true,
  })
  const [api, ...others] = loaded
  if (!api?.description || others.length) {
    const names = loaded.map(({ name }) => name).join(', ')
    throw new SourceError(
      String(source),
      `holds several APIs (${names}); generate each by its own path`,
    )
  }
  // Loaded here, so that a test that only starts a server does not wait for them.
  const { print } = await import('../../codegen/index.js')
  const { placeFiles, stalePaths, writeFiles } = await import('./output.js')
  const isBundled = split && out && isResolvedByBundler(resolve(out, 'index.ts'))
  const printed = print(api.description, api.name, {
    ...options,
    importExtension: isBundled ? '' : '.js',
  })
  const files = out
    ? placeFiles(printed.files, out, split)
    : [...printed.files].map(([path, code]) => ({ path, code }))
  const stale = out ? stalePaths(files) : []
  if (!options.check) writeFiles(files, stale, force)
  return { files: files as GenerateResult['files'], counts: printed.counts, warnings, stale }
}
