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

const parentOf = (path: string): string => path.replace(/\/[^/]*$/, '')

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

  /** Real values for as many of a route's path parameters as were seen. */
  paramsFor({ path, definition }: RouteOperation, madeUp: Values): Values {
    const found: [string, unknown][] = []
    let pathSoFar = ''
    for (const { kind, value: name } of parsePath(path)) {
      if (kind !== 'param') {
        pathSoFar += name
        continue
      }
      const schema = definition.input?.param?.[name]
      const value = this.candidatesFor(name, parentOf(pathSoFar))
        .map((candidate) => revive(schema, String(candidate), true))
        .find((candidate) => !schema || accepts(schema, candidate))
      if (value !== undefined) found.push([name, value])
      pathSoFar += String(value ?? madeUp[name])
    }
    return Object.fromEntries(found)
  }

  /** The values for a parameter below a list's path, likeliest first. */
  private candidatesFor(param: string, listPath: string): unknown[] {
    // What the check created comes first, so that it changes and deletes its own records.
    const all = this.sightings.toSorted((a, b) => Number(b.isCreated) - Number(a.isCreated))
    const inList = all.filter(({ path }) => path === listPath)
    // `/pet/findByStatus` and `/pets` list what `/pet/:id` reads.
    const besideList = all.filter(
      ({ path }) => listPath && (parentOf(path) === listPath || path === `${listPath}s`),
    )
    // A `petId` is the same in any record, but an `id` is not.
    const elsewhere = USUAL_IDS.includes(flatCase(param)) ? [] : all
    return [
      ...[...inList, ...besideList].flatMap(({ record }) => candidatesIn(record, param, true)),
      ...elsewhere.flatMap(({ record }) => candidatesIn(record, param, false)),
    ]
  }
}
