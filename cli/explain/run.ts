import { selectOperations } from '../../src/contract/index.js'
import { openProject, type Setup } from '../../src/node/index.js'
import { explainModel } from '../../src/world/index.js'
import { type Flags, listFlag, switchFlag } from '../io/flags.js'
import { optionsOfFlags, setupOf } from '../io/setup.js'
import { printResult, printWarning } from '../io/terminal.js'
import { textReport } from './report.js'

/** Explaining touches no state file and no back end, and runs no mocks. */
function forReading(setup: Setup): Setup {
  const { alias, allowRefs, world, values } = setup.options
  return { ...setup, options: { alias, allowRefs, world, values, onWarning: printWarning } }
}

export async function explain(sources: string[], flags: Flags): Promise<void> {
  const setup = await setupOf(sources, optionsOfFlags(flags, ['allowRefs']))
  const project = await openProject(forReading(setup))
  const { catalog, engine } = project.core.api()
  const chosen = listFlag(flags, 'operation')?.flatMap((name) => selectOperations(catalog, name))
  const explanation = explainModel(engine.model, chosen, chosen ? [] : catalog.webhooks)
  await project.close()
  const text = switchFlag(flags, 'json')
    ? JSON.stringify(explanation, null, 2)
    : textReport(explanation)
  printResult(`${text}\n`)
}
