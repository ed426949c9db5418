import { isJsonType } from '../../media-type.js'
import type { Values } from '../../objects.js'
import { STATUS_PHRASES } from '../../status-phrases.js'
import type { Inference, PendingSchema } from '../inference/index.js'
import { type Body, isAnswered, jsonValuesOf, type SampleResponse } from './exchange.js'
import { groupBy } from './group-by.js'
import type { SampleRoute } from './routes.js'

/** The headers that apps read. The rest describe one delivery, or the server that made it. */
const MEANINGFUL_HEADER =
  /^(location|content-disposition|retry-after|x-(total|page|per-page|pagination|rate-?limit).*)$/i

/** A recording may hold one poll a thousand times. All count for the schema. */
const MAX_UNNAMED_EXAMPLES = 25

export const responsesOf = ({ exchanges }: SampleRoute): SampleResponse[] =>
  exchanges.filter(isAnswered).map(({ response }) => response)

function exampleIn(body: Body | undefined): unknown {
  if (body?.kind === 'json') return body.value
  return body?.kind === 'text' && !isJsonType(body.mediaType) ? body.text : undefined
}

/** The responses that become examples, each with a name that no other of its route has. */
export function nameExamples(responses: readonly SampleResponse[]): Map<SampleResponse, string> {
  const names = new Map<SampleResponse, string>()
  const taken = new Set<string>()
  for (const group of groupBy(responses, ({ status }) => status).values()) {
    const unnamed = new Set<string>()
    for (const response of group) {
      const example = exampleIn(response.body)
      if (example === undefined) continue
      if (!response.name) {
        const json = JSON.stringify(example)
        if (unnamed.has(json) || unnamed.size >= MAX_UNNAMED_EXAMPLES) continue
        unnamed.add(json)
      }
      // An object puts keys that are numbers first, and the first example must stay first.
      const given = response.name ?? 'sample'
      const wanted = group.length > 1 ? given.replace(/^\d+$/, 'sample $&') : given
      let name = wanted
      for (let copy = 2; taken.has(name); copy++) name = `${wanted} ${copy}`
      taken.add(name)
      names.set(response, name)
    }
  }
  return names
}

function describeHeaders(responses: readonly SampleResponse[]): Values {
  const fields = responses.flatMap(({ headers }) => headers)
  const kept = fields.filter(({ name }) => MEANINGFUL_HEADER.test(name) && /^[\w-]+$/.test(name))
  const headers = [...groupBy(kept, ({ name }) => name.toLowerCase()).values()].map(
    ([{ name, value }]) => [name, { schema: { type: 'string' }, example: value }],
  )
  return Object.fromEntries(headers)
}

function describeContent(
  responses: readonly SampleResponse[],
  json: PendingSchema | undefined,
  names: ReadonlyMap<SampleResponse, string>,
): Values {
  const withBodies = responses.filter(({ body }) => body)
  const byType = groupBy(withBodies, ({ body }) => body?.mediaType ?? '')
  // The types of JSON share one schema, and so their examples too.
  const inJson = withBodies.filter(({ body }) => body?.kind === 'json')
  const content = [...byType].map(([mediaType, group]) => {
    const isJson = isJsonType(mediaType)
    const named = (isJson ? inJson : group).filter((response) => names.has(response))
    const examples = named.map((it) => [names.get(it), { value: exampleIn(it.body) }])
    return [
      mediaType,
      { schema: isJson ? json?.() : undefined, examples: Object.fromEntries(examples) },
    ]
  })
  return Object.fromEntries(content)
}

export interface DescribedResponses {
  /** The schema of the first success that is JSON. */
  success: PendingSchema | undefined
  /** The `responses` of OpenAPI. */
  byStatus(): Values
}

/** Adds a route's answers to the inference. */
export function describeResponses(
  route: SampleRoute,
  names: ReadonlyMap<SampleResponse, string>,
  inference: Inference,
): DescribedResponses {
  const groups = [...groupBy(responsesOf(route), ({ status }) => status)].map(([status, group]) => {
    const values = jsonValuesOf(group.map(({ body }) => body))
    const subject = status < 400 ? route.subject : 'error'
    return { status, group, json: values.length > 0 ? inference.add(values, subject) : undefined }
  })
  const byStatus = (): Values => {
    const responses = groups.map(({ status, group, json }) => [
      status,
      {
        description: STATUS_PHRASES[status],
        headers: describeHeaders(group),
        content: describeContent(group, json, names),
      },
    ])
    return Object.fromEntries(responses)
  }
  return { success: groups.find(({ status, json }) => status < 300 && json)?.json, byStatus }
}
