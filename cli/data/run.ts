import { join, resolve } from 'node:path'
import type { FixtureFormat, Setup, WriteReport } from '../../src/node/index.js'
import { FIXTURE_FOLDER, formatWarning, openProject, writeFixtures } from '../../src/node/index.js'
import { describeUnknownResource, type Model, type Resource } from '../../src/world/index.js'
import { UsageError } from '../io/failure.js'
import { type Flags, listFlag, switchFlag, textFlag } from '../io/flags.js'
import { optionsOfFlags, setupOf } from '../io/setup.js'
import { counted, paint, printable, printWarning } from '../io/terminal.js'
import { RECORD_OPTIONS } from './record-options.js'

const FORMATS: readonly FixtureFormat[] = ['json', 'yaml', 'csv']

function formatOf(flags: Flags): FixtureFormat {
  const name = textFlag(flags, 'format')?.toLowerCase().replace('yml', 'yaml') ?? 'json'
  const format = FORMATS.find((it) => it === name)
  if (!format) throw new UsageError(`--format: "${name}" must be json, yaml or csv`)
  return format
}

function resourcesOf(flags: Flags, model: Model): Resource[] | undefined {
  const resources = listFlag(flags, 'resource')?.map((name) => {
    const resource = model.resourceNamed(name)
    if (!resource) throw new UsageError(`--resource: ${describeUnknownResource(model, name)}`)
    return resource
  })
  return resources && [...new Set(resources)]
}

/** Writing touches no state file and no back end, and runs no mocks. */
function forGenerating(setup: Setup): Setup {
  const { alias, allowRefs, world, values, count, seed, locale, now, dynamic } = setup.options
  const options = { alias, allowRefs, world, values, count, seed, locale, now, dynamic }
  return { ...setup, options: { ...options, onWarning: printWarning } }
}

function printReport({ written, leftOut }: WriteReport): void {
  for (const { file, recordCount } of written) {
    const what = `${printable(file)} (${counted(recordCount, 'record')})`
    console.log(`${paint('green', '✔')} Wrote ${what}`)
  }
  for (const reason of new Set(leftOut.map((it) => it.reason))) {
    const names = leftOut.filter((it) => it.reason === reason).map(({ name }) => name)
    console.log(paint('dim', `Left out, since ${reason}: ${printable(names.join(', '))}`))
  }
  if (written.length > 0) return
  throw new Error('Nothing was written. `mockdash explain` lists the resources for --resource.')
}

export async function writeData(sources: string[], flags: Flags): Promise<void> {
  const format = formatOf(flags)
  const setup = await setupOf(sources, optionsOfFlags(flags, RECORD_OPTIONS))
  const { mocksPath } = setup.options
  const folder = textFlag(flags, 'out') ?? (mocksPath && join(mocksPath, FIXTURE_FOLDER))
  if (!folder) {
    throw new UsageError('mocks/ belongs to specs/ here. Name another folder: --out other/data')
  }
  if (folder === '-') throw new UsageError('--out: name a folder, since each resource gets a file')

  const project = await openProject(forGenerating(setup))
  try {
    const report = await writeFixtures(project.core, {
      resources: resourcesOf(flags, project.core.api().engine.model),
      folder: resolve(folder),
      format,
      force: switchFlag(flags, 'force') ?? false,
      warn: (warning) => printWarning(formatWarning(warning)),
    })
    printReport(report)
  } finally {
    await project.close()
  }
}
