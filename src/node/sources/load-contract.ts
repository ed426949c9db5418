import { includeAllDrivers } from '../../client/index.js'
import type { Contract } from '../../contract/index.js'
import type { ImportWarning } from '../../importers/index.js'
import { printWarning } from '../../server/index.js'
import { SourceError } from '../../source-error.js'
import { loadSources } from './load-sources.js'
import { formatWarning } from './warnings.js'

export interface LoadContractOptions {
  /**
   * Lets `$ref` reach any file or URL. Default: files near the document, and URLs on its own
   * origin.
   */
  allowRefs?: boolean
  /**
   * Hears of each flaw in the document, perhaps long after loading. Default: prints it with
   * `console.warn`.
   */
  onWarning?(warning: ImportWarning): void
}

const printFlaw = (warning: ImportWarning): void => printWarning(formatWarning(warning))

/**
 * Loads the contract of a file, a URL, or a folder that holds one API.
 *
 * @example
 * const server = createMockServer(await loadContract('openapi.yaml'))
 */
export async function loadContract(
  source: string | URL,
  options: LoadContractOptions = {},
): Promise<Contract> {
  includeAllDrivers()
  const { allowRefs, onWarning = printFlaw } = options
  const [first, ...others] = await loadSources([String(source)], { allowRefs, warn: onWarning })
  if (first && !others.length) return first.contract
  const names = [first, ...others].map((loaded) => loaded?.name).join(', ')
  throw new SourceError(String(source), `holds several APIs (${names}); load each by its own path`)
}
