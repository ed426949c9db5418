import { SourceError } from '../../source-error.js'
import type { Importer } from '../description/importer.js'
import { child, itemsOf, placeOf, rootOf } from '../json-schema/document-node.js'
import { describeExchanges } from '../samples/describe-exchanges.js'
import { groupBy } from '../samples/group-by.js'
import { answersWithJson, type Entry, isApiCall, readEntry } from './entries.js'
import { maskedExchanges, prefixOf } from './exchanges.js'

const MOST_HOSTS_NAMED = 5

/** Trackers are called often, but at few paths. So it is the variety of the calls that counts. */
function varietyOf(calls: readonly Entry[]): number {
  const routes = calls.filter(answersWithJson).map(({ method, url }) => method + url.pathname)
  return new Set(routes).size
}

function noteOnOthers(hosts: readonly string[]): string[] {
  if (hosts.length === 0) return []
  const more = hosts.length > MOST_HOSTS_NAMED ? ' and more' : ''
  return [`Left out the calls to ${hosts.slice(0, MOST_HOSTS_NAMED).join(', ')}${more}`]
}

/** Reads the calls of one API from a HAR recording. */
export const importHar: Importer = (document, context) => {
  const list = child(rootOf(document), 'log', 'entries')
  const entries = itemsOf(list).flatMap((node) => readEntry(node, context) ?? [])
  const [main, ...others] = [...groupBy(entries.filter(isApiCall), ({ url }) => url.host)]
    .map(([host, calls]) => ({ host, calls, variety: varietyOf(calls) }))
    .sort((a, b) => b.variety - a.variety || b.calls.length - a.calls.length)
  if (!main) {
    const problem = 'holds no call of an API; record again while the app loads its data'
    throw new SourceError(placeOf(list), problem)
  }
  const api = {
    format: 'HAR',
    info: { title: main.host },
    basePaths: [...new Set(main.calls.map(prefixOf))],
    exchanges: maskedExchanges(main.calls),
    // A 401 from before the login would be given for ever. `--replay` knows the order of answers.
    savesAnswers: false,
    notes: noteOnOthers(others.map(({ host }) => host)),
  }
  return describeExchanges(api, document, context)
}
