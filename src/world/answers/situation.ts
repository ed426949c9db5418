import type { Inputs } from '../../contract/inputs.js'
import { ownValue, type Values } from '../../objects.js'
import { pinsOf } from '../discovery/links.js'
import type { Plan } from '../discovery/plan.js'
import type { Resource } from '../discovery/resource.js'
import { Collection, type Session } from '../records/collection.js'
import { listingOf } from '../records/listing.js'

/** What the world needs to know of a request. */
export interface WorldRequest {
  inputs: Inputs
  /** As the client sent them: without defaults. */
  raw: Inputs
  url(): string
}

export interface WorldAnswer {
  value: unknown
  headers?: Record<string, string>
}

/** One request, placed in the world. */
export interface Situation {
  plan: Plan
  request: WorldRequest
  collection: Collection
  /** The path's values that narrow the collection: `3` in `/owners/3/pets`, where pets are at `/pets`. */
  narrowing: string[]
  query: Values
  sentQuery: Values
}

/** The id of a collection's first record. */
export const firstIdOf = (collection: Collection): string =>
  collection.stock.roster.idAt(0) ??
  listingOf(collection, false).slice(0, 1)[0] ??
  collection.stock.ids.at(0) ??
  '1'

/** Values for the parameters of a path, each of which names a listed record where it can. */
export function sampleParents(
  session: Session,
  resource: Resource,
  given: readonly string[] = [],
): string[] {
  const { atlas } = session.pristine
  const pins = resource.parents.length ? pinsOf(atlas, resource) : []
  const parents = [...given]
  for (const { parent, paramCount, isParam } of resource.node.lineage) {
    const pin = pins.find(({ at }) => at === paramCount - 1)?.link?.target
    const above =
      isParam && parent && paramCount > parents.length
        ? (pin ?? atlas.resourceOf(parent))
        : undefined
    if (above && above.parents.length <= parents.length && !above.isSingleton)
      parents.push(firstIdOf(new Collection(session, above, parents)))
    while (parents.length < paramCount) parents.push('1')
  }
  return parents
}

export const paramText = ({ raw }: WorldRequest, name: string): string =>
  String(ownValue(raw.param, name) ?? ownValue(raw.query, name))

/** Fails with a 404 where a record above in the path is gone. */
function demandAncestors(
  session: Session,
  { ancestors, route }: Plan,
  request: WorldRequest,
): void {
  if (!session.strictIds && !session.writes.tables.size) return
  const values = route.params.map((name) => paramText(request, name))
  for (const { resource, at } of ancestors) {
    const above = resource()
    if (above && !above.isDormant && !above.isSingleton && above.parents.length <= at)
      new Collection(session, above, values).demand(values[at] ?? '')
  }
}

export function situationOf(session: Session, plan: Plan, request: WorldRequest): Situation {
  const { resource, route } = plan
  demandAncestors(session, plan, request)
  const given = plan.parents.map((name) => paramText(request, name))
  const parents =
    given.length < resource.parents.length ? sampleParents(session, resource, given) : given
  // A list that is asked for by POST has its criteria in the body.
  const body = (part: Inputs): Values | undefined =>
    route.definition.method === 'GET' ? undefined : (part.json as Values)
  const queryOf = (part: Inputs): Values =>
    plan.action === 'list' ? { ...body(part), ...part.param, ...part.query } : (part.query ?? {})
  return {
    plan,
    request,
    collection: new Collection(session, resource, parents),
    narrowing: plan.narrowing.map((name) => paramText(request, name)),
    query: queryOf(request.inputs),
    sentQuery: queryOf(request.raw),
  }
}
