import { setImmediate, setTimeout } from 'node:timers/promises'
import { explainModel, type Model } from '../../src/world/index.js'

/** An app's first requests come right after the start, and should not wait for the report. */
const HEAD_START_MS = 500

/**
 * Prints what `explain` would. That builds every schema, which takes seconds for a large document,
 * so requests are answered between one operation and the next.
 */
export async function printVerboseReport(model: Model): Promise<void> {
  await setTimeout(HEAD_START_MS)
  for (const operation of model.operations) {
    explainModel(model, [operation])
    await setImmediate()
  }
  const { textReport } = await import('../explain/report.js')
  console.log(`${textReport(explainModel(model))}\n`)
}
