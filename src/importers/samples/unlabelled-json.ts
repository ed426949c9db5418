import { type Declaration, declare } from '../description/description.js'
import { type Entries, route, value } from '../description/expression.js'
import { convertPath } from '../openapi/paths.js'
import type { SampleRoute } from './routes.js'

// Postman sends JSON as `text/plain` where a request names no type, and an app would send it as
// JSON. OpenAPI cannot say that both are read as JSON, so it is added to the contract afterwards.

const bodiesOf = ({ exchanges }: SampleRoute) =>
  exchanges.flatMap(({ request }) => request.body ?? [])

const hasUnlabelledJson = (sampled: SampleRoute): boolean =>
  bodiesOf(sampled).some((body) => body.kind === 'json' && body.isUnlabelled)

function withPlainText(members: Entries, sampled: SampleRoute): Entries {
  const types = new Set([...bodiesOf(sampled).map(({ mediaType }) => mediaType), 'text/plain'])
  return [...members.filter(([key]) => key !== 'accepts'), ['accepts', value([...types])]]
}

/** Lets the endpoints whose samples have JSON without a media type take it as plain text too. */
export function takingUnlabelledJson(
  definitions: readonly Declaration[],
  routes: readonly SampleRoute[],
): Declaration[] {
  const unlabelled = new Map(
    routes.filter(hasUnlabelledJson).map((it) => [`${it.method} ${convertPath(it.path)}`, it]),
  )
  return definitions.map((definition) => {
    const expression = definition.expression()
    if (expression.kind !== 'route') return definition
    const { head, rest } = expression
    const sampled = unlabelled.get(`${head.method} ${head.path}`)
    if (!sampled) return definition
    const widened = route(head, () => withPlainText(rest(), sampled))
    return declare('definition', definition.name, () => widened)
  })
}
