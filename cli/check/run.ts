import { type CheckOptions, checkOperations } from '../../src/check/index.js'
import { Catalog, selectOperations } from '../../src/contract/index.js'
import { backEndUrl, formatWarning, loadSources } from '../../src/node/index.js'
import { UsageError } from '../io/failure.js'
import { type Flags, listFlag, parsedFlag, switchFlag, wholeNumberFlag } from '../io/flags.js'
import { sourcesOf } from '../io/setup.js'
import { printWarning } from '../io/terminal.js'
import { jsonReport, passes, textReport } from './report.js'

const DEFAULT_CONCURRENCY = 4
const MAX_CONCURRENCY = 64
const DEFAULT_TIMEOUT_MS = 10_000
const MAX_TIMEOUT_MS = 600_000

function readHeaders(flags: Flags): Record<string, string> {
  const pairs = [flags.header ?? []].flat().map((text) => {
    const [, name, value] = /^([\w!#$%&'*+.^`|~-]+):\s*([ -~]*)$/.exec(String(text)) ?? []
    // The text is not repeated, since it may hold a credential.
    if (!name) {
      throw new UsageError(
        '--header must be a name, a colon and an ASCII value: "Authorization: Bearer abc"',
      )
    }
    return [name, value as string] as [string, string]
  })
  return Object.fromEntries(new Headers(pairs))
}

function showProgress(done: number, total: number): void {
  process.stderr.write(`\r\x1b[K${done < total ? `Checked ${done} of ${total}` : ''}`)
}

function checkOptions(flags: Flags): CheckOptions {
  const against = parsedFlag(flags, 'against', backEndUrl)
  if (!against) {
    throw new UsageError('Name the back end to check: --against https://staging.example.com')
  }
  return {
    against,
    headers: readHeaders(flags),
    write: switchFlag(flags, 'write') ?? false,
    concurrency: wholeNumberFlag(flags, 'concurrency', 1, MAX_CONCURRENCY) ?? DEFAULT_CONCURRENCY,
    timeoutMs: wholeNumberFlag(flags, 'timeout', 1, MAX_TIMEOUT_MS) ?? DEFAULT_TIMEOUT_MS,
    onProgress: process.stderr.isTTY ? showProgress : undefined,
  }
}

export async function check(given: string[], flags: Flags): Promise<void> {
  const options = checkOptions(flags)
  const { paths, allowRefs, alias = {} } = await sourcesOf(given, flags)
  const sources = await loadSources(paths, {
    allowRefs,
    warn: (warning) => printWarning(formatWarning(warning)),
  })
  const catalog = new Catalog(
    sources.map(({ contract }) => contract),
    alias,
    printWarning,
  )
  const chosen = listFlag(flags, 'only')?.flatMap((pattern) => selectOperations(catalog, pattern))
  const results = await checkOperations([...new Set(chosen ?? catalog.operations)], options)
  console.log(
    switchFlag(flags, 'json')
      ? jsonReport(results)
      : textReport(results, switchFlag(flags, 'verbose')),
  )
  process.exitCode = passes(results) ? 0 : 1
}
