import { type CheckResult, mergeIssues } from '../../src/check/index.js'
import type { Issue } from '../../src/errors.js'
import { maskUrl } from '../../src/server/index.js'
import { counted, paint, printable } from '../io/terminal.js'

type Outcome = CheckResult['outcome']

const COLOURS = {
  ok: 'green',
  drift: 'red',
  failed: 'red',
  unverified: 'yellow',
  skipped: 'dim',
} as const
const OUTCOMES = Object.keys(COLOURS) as Outcome[]

function countOutcomes(results: CheckResult[]): Record<Outcome, number> {
  const counts = { ok: 0, drift: 0, failed: 0, unverified: 0, skipped: 0 }
  for (const { outcome } of results) counts[outcome]++
  return counts
}

/** A run that saw no success has shown nothing, so it does not pass. */
export function passes(results: CheckResult[]): boolean {
  const { ok, drift, failed } = countOutcomes(results)
  return ok > 0 && !drift && !failed
}

export const jsonReport = (results: CheckResult[]): string =>
  JSON.stringify(
    {
      passed: passes(results),
      counts: countOutcomes(results),
      results: results.map((result) => ({ ...result, url: result.url && maskUrl(result.url) })),
    },
    null,
    2,
  )

function issueLines(issues: Issue[]): string[] {
  return mergeIssues(issues).map(({ text, count }) => {
    const times = count > 1 ? paint('dim', ` (${count} times)`) : ''
    return `  ${printable(text)}${times}`
  })
}

function resultLines({
  outcome,
  name,
  endpoint,
  url,
  status,
  reason,
  issues = [],
}: CheckResult): string[] {
  const call = url && status ? `  ${status} from ${maskUrl(url)}` : ''
  const details = [...(reason ? [`  ${printable(reason)}`] : []), ...issueLines(issues)]
  return [
    `${paint(COLOURS[outcome], outcome.padEnd(10))} ${printable(endpoint)} ${paint('dim', printable(`(${name})${call}`))}`,
    ...details.map((line) => ' '.repeat(9) + line),
  ]
}

function verdict(results: CheckResult[]): string {
  const { ok, drift, failed, skipped } = countOutcomes(results)
  if (drift) return `The back end breaks the contract at ${counted(drift, 'endpoint')}.`
  if (failed) {
    return `${counted(failed, 'call')} got no answer. Check that the back end is running at that URL.`
  }
  if (skipped === results.length) return 'Nothing was called. Add --write, if the data may change.'
  if (!ok) return 'No call succeeded, so nothing was verified. Check the URL and --header.'
  const awaitsWrite = results.some(({ reason }) => reason?.endsWith('--write'))
  return `No drift found.${awaitsWrite ? ' Add --write to call what changes data too.' : ''}`
}

/** What needs attention, the worst last, then the counts. `isVerbose` lists the rest too. */
export function textReport(results: CheckResult[], isVerbose = false): string {
  const shown: Outcome[] = [
    ...(isVerbose ? (['skipped', 'ok'] as const) : []),
    'unverified',
    'failed',
    'drift',
  ]
  const lines = shown.flatMap((wanted) =>
    results.filter(({ outcome }) => outcome === wanted).flatMap(resultLines),
  )
  const counts = countOutcomes(results)
  const summary = OUTCOMES.flatMap((outcome) =>
    counts[outcome] ? paint(COLOURS[outcome], `${counts[outcome]} ${outcome}`) : [],
  )
  return [...lines, ...(lines.length ? [''] : []), summary.join(', '), verdict(results)].join('\n')
}
