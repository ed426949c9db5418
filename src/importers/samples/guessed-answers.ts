import { isJsonType } from '../../media-type.js'
import { isRecord, type Values } from '../../objects.js'
import type { Inference, JsonSchema, PendingSchema } from '../inference/index.js'
import { JSON_TYPE } from '../openapi/media.js'
import { routeShape } from '../openapi/paths.js'
import { mediaTypeIn } from './bodies.js'
import { headerValue, jsonValuesOf } from './exchange.js'
import { groupBy } from './group-by.js'
import { isPlaceholder } from './requests.js'
import { parametersOf, type SampleRoute } from './routes.js'

// Most requests of most collections have no saved response. Their neighbours may show the records.

const ANY_OBJECT: PendingSchema = () => ({ type: 'object', examples: [{}] })
const ITEM_ENDING = /\/\{\}\/?$/
const SECRET_KEY = /passw(or)?d|secret/i

const isItem = ({ path }: SampleRoute): boolean => ITEM_ENDING.test(routeShape(path))

const collectionOf = ({ path }: SampleRoute): string =>
  routeShape(path).replace(ITEM_ENDING, '').replace(/\/$/, '')

const showsRecord = (route: SampleRoute): boolean =>
  isItem(route) ? route.method !== 'DELETE' : route.method === 'POST'

/** An id of the type that the paths show. */
function sampleId(routes: readonly SampleRoute[]): string | number {
  const requests = routes.filter(isItem).flatMap(({ exchanges }) => exchanges)
  const ids = requests.map(({ request }) => parametersOf(request.segments).at(-1)?.value ?? '')
  return ids.find((id) => id && !isPlaceholder(id) && !/^\d{1,15}$/.test(id)) ?? 1
}

/** What is sent to a collection, with an id and without secrets. */
function recordFromRequests(
  routes: SampleRoute[],
  inference: Inference,
): PendingSchema | undefined {
  const writers = routes.filter(showsRecord)
  const bodies = writers.flatMap(({ exchanges }) => exchanges.map(({ request }) => request.body))
  const sent = jsonValuesOf(bodies).filter(isRecord)
  const isCollection = routes.some(isItem) || routes.some(({ method }) => method === 'GET')
  if (!writers[0] || sent.length === 0 || !isCollection) return undefined
  // One merged record, since an update that leaves a property out does not make it optional.
  const properties = sent.flatMap(Object.entries).filter(([key]) => !SECRET_KEY.test(key))
  const record: Values = { id: sampleId(routes), ...Object.fromEntries(properties) }
  if (isPlaceholder(record.id)) record.id = sampleId(routes)
  return inference.addModel([record], writers[0].subject)
}

/**
 * The schemas of successes for the routes that have no sample of one.
 *
 * @param successes The schemas that samples gave.
 */
export function guessAnswers(
  routes: readonly SampleRoute[],
  successes: ReadonlyMap<SampleRoute, PendingSchema | undefined>,
  inference: Inference,
): Map<SampleRoute, PendingSchema> {
  const guesses = new Map<SampleRoute, PendingSchema>()
  for (const group of groupBy(routes, collectionOf).values()) {
    const shown = group.filter(showsRecord).flatMap((route) => successes.get(route) ?? [])
    const hasSamples = group.some((route) => successes.get(route))
    const sent = hasSamples ? undefined : recordFromRequests(group, inference)
    const record = shown[0] ?? sent
    for (const route of group) {
      const isList = route.method === 'GET' && !isItem(route)
      if (isList && sent) guesses.set(route, () => ({ type: 'array', items: sent() }))
      else guesses.set(route, record && showsRecord(route) ? record : ANY_OBJECT)
    }
  }
  return guesses
}

/** A guessed success comes as JSON, and in any other one type that a request insists on. */
export function guessedContent({ exchanges }: SampleRoute, schema: JsonSchema): Values {
  const wanted = exchanges.flatMap(
    ({ request }) => mediaTypeIn(headerValue(request.headers, 'accept')) ?? [],
  )
  const content = [JSON_TYPE, ...wanted].map((type) => [
    type,
    isJsonType(type) || type.endsWith('xml') ? { schema } : {},
  ])
  return Object.fromEntries(content)
}
