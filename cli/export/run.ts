import { realpathSync } from 'node:fs'
import { toMarkdown, toOpenApi, toYaml } from '../../src/codegen/index.js'
import { type Contract, entriesOf } from '../../src/contract/index.js'
import { messageOf } from '../../src/errors.js'
import { evaluate, reference } from '../../src/importers/index.js'
import {
  attempt,
  formatWarning,
  type LoadedSource,
  loadSources,
  writeAtomically,
} from '../../src/node/index.js'
import { UsageError } from '../io/failure.js'
import { type Flags, switchFlag, textFlag } from '../io/flags.js'
import { sourcesOf } from '../io/setup.js'
import { counted, paint, printResult, printWarning } from '../io/terminal.js'

type Writer = (contracts: Contract[]) => string | Promise<string>

const writeJson: Writer = (contracts) => `${JSON.stringify(toOpenApi(contracts), null, 2)}\n`
const writeYaml: Writer = (contracts) => toYaml(toOpenApi(contracts))

function writerFor(flags: Flags, out = ''): Writer {
  const formatByExtension = /\.(md|markdown)$/i.test(out) ? 'markdown' : 'openapi'
  const format = textFlag(flags, 'format')?.toLowerCase() ?? formatByExtension
  if (format === 'markdown') return toMarkdown
  if (format !== 'openapi') {
    throw new UsageError(`--format: "${format}" must be openapi or markdown; for YAML add --yaml`)
  }
  const isYaml = switchFlag(flags, 'yaml') ?? /\.ya?ml$/i.test(out)
  return isYaml ? writeYaml : writeJson
}

/** A document may declare models that no endpoint uses. They belong in its export too. */
function withAllModels({ contract, description }: LoadedSource): Contract {
  const models = description
    ?.models?.()
    .map((model) => [`${model.name}Model`, evaluate(reference(model))])
  return { ...Object.fromEntries(models ?? []), ...contract }
}

function save(out: string, text: string, sourceFiles: string[]): void {
  const target = attempt(() => realpathSync(out))
  if (target && sourceFiles.some((path) => attempt(() => realpathSync(path)) === target)) {
    throw new Error(
      `${out}: the export was read from here, and would replace its source; write it somewhere else`,
    )
  }
  try {
    writeAtomically(out, text)
  } catch (cause) {
    throw new Error(`${out}: cannot be written (${messageOf(cause)}); name another file`, { cause })
  }
}

export async function runExport(given: string[], flags: Flags): Promise<void> {
  const named = textFlag(flags, 'out')
  const out = named === '-' ? undefined : named
  const write = writerFor(flags, out)
  const sourceFiles: string[] = []
  const { paths, allowRefs } = await sourcesOf(given, flags)
  const sources = await loadSources(paths, {
    allowRefs,
    warn: (warning) => printWarning(formatWarning(warning)),
    onFile: (path) => sourceFiles.push(path),
  })
  const text = await write(sources.map(withAllModels))
  if (!out) return printResult(text)
  save(out, text, sourceFiles)
  const kinds = sources.flatMap(({ contract }) =>
    entriesOf(contract).map(({ definition }) => definition.kind),
  )
  const counts = [...new Set(kinds)].map((kind) =>
    counted(kinds.filter((other) => other === kind).length, kind),
  )
  console.log(`${paint('green', '✔')} Wrote ${out} (${counts.join(', ') || 'no endpoints'})`)
}
