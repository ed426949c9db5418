import { singular } from '../../names/index.js'
import { isRecord } from '../../objects.js'
import { type Exchange, isAnswered, isSuccess, pathOf } from './exchange.js'
import { groupBy } from './group-by.js'

const SLUG = /^[a-z\d]+(-[a-z\d]+)+$/

/** Whether a request reads one object, by a slug below a plural. */
function readsBySlug(exchange: Exchange): boolean {
  const { method, segments } = exchange.request
  const [parent = '', last = ''] = segments.slice(-2).map(({ template }) => template)
  const isRead = method === 'GET' && isAnswered(exchange) && isSuccess(exchange)
  return isRead && SLUG.test(last) && singular(parent) !== parent
}

/** The names of an answer's properties, unless it may be a list in an envelope. */
function propertiesOf({ response }: Exchange): string | undefined {
  const answer = response?.body?.kind === 'json' && response.body.value
  if (!isRecord(answer)) return undefined
  const holdsRecords = Object.values(answer).some((it) => Array.isArray(it) && it.some(isRecord))
  return holdsRecords ? undefined : String(Object.keys(answer).sort())
}

/**
 * The paths that end in a record's slug, though no answer names it. `/articles/hello-world` is one
 * if `/articles/second-post` answers with the same properties.
 */
export function slugPathsIn(exchanges: readonly Exchange[]): string[] {
  const reads = exchanges.filter((exchange) => readsBySlug(exchange) && propertiesOf(exchange))
  const alike = groupBy(
    reads,
    (exchange) => `${pathOf(exchange.request.segments.slice(0, -1))} ${propertiesOf(exchange)}`,
  )
  return [...alike.values()].flatMap((group) => {
    const paths = new Set(group.map(({ request }) => pathOf(request.segments)))
    return paths.size > 1 ? [...paths] : []
  })
}
