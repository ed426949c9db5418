import type { RouteOperation } from '../contract/index.js'
import { parsePath } from '../contract/index.js'
import { recordsIn } from '../conventions/index.js'
import { flatCase } from '../names/index.js'
import type { Values } from '../objects.js'
import { revive } from '../protocols/index.js'
import { accepts } from '../schema/index.js'

/** A record that the back end showed, and the path that showed it, with its parameters in place. */
interface Sighting {
  path: string
  record: Values
  isCreated: boolean
}

const RECORDS_AN_ANSWER = 3
const USUAL_IDS = ['id', 'uuid', 'guid', 'uid', 'key', 'slug', 'code', 'name']

/** The values of a record that may be what a parameter wants, likeliest first: for `petId`, its `pet_id`, then `id`. */
function candidatesIn(record: Values, param: string, orUsual: boolean): unknown[] {
  const wanted = flatCase(param)
  const scalars = Object.entries(record).filter(
    ([, value]) =>
      typeof value === 'number' || (typeof value === 'string' && !/^\.{0,2}$/.test(value)),
  )
  const named = (fits: (name: string) => boolean): unknown[] =>
    scalars.filter(([name]) => fits(flatCase(name))).map(([, value]) => value)
  const exact = named((name) => name === wanted)
  if (!orUsual) return exact
  return [
    ...exact,
    ...named((name) => name.length > 1 && wanted.endsWith(name)),
    ...USUAL_IDS.flatMap((usual) => named((name) => name === usual)),
  ]
}

/** Learns ids from answers, so that `/pets/:id` is called for a pet that exists. */
export class KnownIds {
  private readonly sightings: Sighting[] = []

  learn({ path, definition }: RouteOperation, params: Values, body: unknown): void {
    const filled = parsePath(path).map(({ kind, value }) =>
      kind === 'param' ? params[value] : value,
    )
    const place = filled.join('').replace(/\/$/, '')
    for (const record of recordsIn(body, RECORDS_AN_ANSWER))
      this.sightings.push({ path: place, record, isCreated: definition.method === 'POST' })
  }

  /** Real values for as many of a route's path parameters as were seen. What the check created comes first. */
  paramsFor({ path, definition }: RouteOperation, madeUp: Values): Values {
    const found: [string, unknown][] = []
    const ordered = this.sightings.toSorted((a, b) => Number(b.isCreated) - Number(a.isCreated))
    let before = ''
    for (const { kind, value: name } of parsePath(path)) {
      if (kind !== 'param') {
        before += name
        continue
      }
      const parent = before.replace(/\/[^/]*$/, '')
      const schema = definition.input?.param?.[name]
      const isSibling = (place: string): boolean =>
        place.replace(/\/[^/]*$/, '') === parent || place === `${parent}s`
      const values = [
        ...ordered.flatMap(({ path: place, record }) =>
          place === parent ? candidatesIn(record, name, true) : [],
        ),
        // `/pet/findByStatus` and `/pets` list what `/pet/:id` reads.
        ...ordered.flatMap(({ path: place, record }) =>
          parent && isSibling(place) ? candidatesIn(record, name, true) : [],
        ),
        ...ordered.flatMap(({ record }) =>
          USUAL_IDS.includes(flatCase(name)) ? [] : candidatesIn(record, name, false),
        ),
      ]
      const value = values
        .map((candidate) => revive(schema, String(candidate), true))
        .find((candidate) => !schema || accepts(schema, candidate))
      if (value !== undefined) found.push([name, value])
      before += String(value ?? madeUp[name])
    }
    return Object.fromEntries(found)
  }
}
