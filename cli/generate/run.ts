import { dirname } from 'node:path'
import {
  displayName,
  formatWarning,
  type GenerateOptions,
  type GenerateResult,
  generate,
  isWebUrl,
  watchFiles,
} from '../../src/node/index.js'
import { printFailure, UsageError } from '../io/failure.js'
import { type Flags, listFlag, parsedFlag, switchFlag, textFlag } from '../io/flags.js'
import { sourcesOf } from '../io/setup.js'
import { counted, paint, printable, printError, printWarning } from '../io/terminal.js'
import { withoutInlining } from './without-inlining.js'

const MAX_WARNINGS = 20

function optionsOf(flags: Flags): GenerateOptions {
  const out = textFlag(flags, 'out') ?? 'mock-dash-schema.ts'
  for (const flag of out === '-' ? ['split', 'check', 'watch'] : []) {
    if (switchFlag(flags, flag)) {
      throw new UsageError(`--${flag} needs a path in --out, not standard output`)
    }
  }
  return {
    out: out === '-' ? undefined : out,
    include: listFlag(flags, 'include'),
    exclude: listFlag(flags, 'exclude'),
    prefix: listFlag(flags, 'prefix'),
    names: parsedFlag(flags, 'names', (text) => {
      if (text === 'id' || text === 'short' || text === 'path') return text
      throw new RangeError(`"${text}" must be id, short or path`)
    }),
    split: switchFlag(flags, 'split'),
    propertiesRequiredByDefault: switchFlag(flags, 'properties-required-by-default'),
    check: switchFlag(flags, 'check'),
    force: switchFlag(flags, 'force'),
  }
}

function printWarnings({ warnings }: GenerateResult, isVerbose: boolean): void {
  const shown = isVerbose ? warnings : warnings.slice(0, MAX_WARNINGS)
  for (const warning of shown) printWarning(formatWarning(warning))
  if (shown.length < warnings.length) {
    printWarning(`${warnings.length - shown.length} more; --verbose shows all`)
  }
}

/** Such as `3 endpoints, 0 models`. Of the other kinds, only those that occur are named. */
function describeCounts(counts: GenerateResult['counts']): string {
  const listed = Object.entries(counts).filter(([kind, count]) => count || kind === 'models')
  return listed.map(([kind, count]) => counted(count, kind.replace(/s$/, ''))).join(', ')
}

function printOutcome(
  { files, counts, stale }: GenerateResult,
  { out, check, split }: GenerateOptions,
): void {
  const [{ path, code }] = files
  if (!out) {
    // A reader such as `head` may leave early.
    process.stdout.on('error', () => {}).write(code)
    console.error(`Generated ${describeCounts(counts)}`)
    return
  }
  if (check && stale.length) {
    for (const file of stale) {
      printError(`${displayName(file)} is stale; run the same command without --check`)
    }
    process.exitCode = 1
    return
  }
  const outcome = stale.length ? 'Wrote' : 'Up to date:'
  const target = split
    ? `${counted(files.length, 'file')} in ${displayName(dirname(path))}`
    : displayName(path)
  console.log(`${paint('green', '✔')} ${outcome} ${printable(target)} (${describeCounts(counts)})`)
}

export async function runGenerate(given: string[], flags: Flags): Promise<void> {
  const { paths, allowRefs } = await sourcesOf(given, flags)
  const [source = '', ...others] = paths
  if (others.length) {
    throw new UsageError(`generate takes one source. Name one of ${paths.join(', ')}.`)
  }
  const options = { ...optionsOf(flags), allowRefs }
  const run = async (onFile?: (path: string) => void): Promise<void> => {
    const result = await generate(source, { ...options, onFile })
    printWarnings(result, !!switchFlag(flags, 'verbose'))
    printOutcome(result, options)
  }
  if (!switchFlag(flags, 'watch')) return withoutInlining(run)
  if (options.check) throw new UsageError('--check and --watch cannot go together')
  if (isWebUrl(source)) throw new UsageError('--watch needs a file or a folder, not a URL')

  let last = Promise.resolve()
  const runAgain = (): void => {
    last = last
      .then(() => run(watcher.add))
      .catch((error) => printFailure(error, '\nThe output is left as it was.'))
  }
  const watcher = watchFiles(runAgain)
  console.log(`Watching ${printable(source)}`)
  runAgain()
}
