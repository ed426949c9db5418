import type { Values } from '../../objects.js'
import { isPlainObject, valueAt } from '../../objects.js'
import { encodeJson } from '../../protocols/json.js'
import type { Shape } from '../../schema/shape.js'
import type { Situation } from '../answers/situation.js'
import { wiringOf } from '../discovery/links.js'
import { allOf, type Listing, listingOf, type Ranked } from '../records/listing.js'
import { type Filter, filterFor, pathNamed, searchFor } from './filters.js'
import { narrowedIds } from './nested.js'
import { type Parameter, pagingOf, parametersOf } from './parameters.js'
import { type SortKey, sorted, sortKeysOf } from './sorting.js'

/** Sorting makes every record, which a large collection does only when asked to. */
const MOST_SORTED_BY_DEFAULT = 2000

/** The ids that a request asks for, before paging. */
interface Selection {
  listing: Listing
  /** Set where they are in their natural order. */
  rankOf: Ranked['rankOf'] | undefined
}

interface Criteria {
  filters: Pick<Filter, 'test' | 'looser'>[]
  keys: SortKey[]
  /** What they were made of. */
  given: unknown[]
  /** Whether they read a property that only the list's own schema has, or an embedded record. */
  needsView: boolean
}

function criteriaOf({ plan, query, sentQuery, collection }: Situation, view: Shape): Criteria {
  const criteria: Criteria = { filters: [], keys: [], given: [], needsView: false }
  const { shape } = plan.resource
  const { links } = wiringOf(collection.session.pristine.atlas, shape, plan.resource)
  const isEmbedded = (path: string[] = []): boolean =>
    links.some(({ embedded, member }) => embedded && member.key === path[0])
  const terms: Partial<Record<string, unknown[]>> = {}
  const addFilter = (name: string, value: unknown, isSent: boolean): void => {
    if (isPlainObject(value)) {
      for (const [key, part] of Object.entries(value)) addFilter(`${name}_${key}`, part, isSent)
      return
    }
    const own = filterFor(shape, name, value)
    const filter = own ?? filterFor(view, name, value)
    // A default is a filter only where it is one of the property's own values.
    if (
      !filter ||
      !(isSent || shape.members.get(filter.path[0] ?? '')?.shape.values.includes(value))
    )
      return
    criteria.filters.push(filter)
    criteria.needsView ||= !own || isEmbedded(filter.path)
  }
  const isFilter = ({ role, name, shape: declared }: Parameter): boolean =>
    !role ||
    (role === 'search' && (declared.isComposite || !!declared.values.length || !!shape.find(name)))

  for (const parameter of parametersOf(plan.route.definition)) {
    const { role = '', name, path } = parameter
    const value = valueAt(query, path)
    const isSent = valueAt(sentQuery, path) !== undefined
    if (plan.via && plan.narrowing.includes(name)) continue
    if (value === undefined || value === null || /^(size|offset|page|after|before)$/.test(role))
      continue
    criteria.given.push(name, value, isSent)
    const test = role === 'search' && !isFilter(parameter) && isSent && searchFor(value)
    if (test) criteria.filters.push({ test })
    else if (isFilter(parameter)) addFilter(name, value, isSent)
    else if (isSent || collection.stock.roster.size <= MOST_SORTED_BY_DEFAULT)
      terms[role] = [...(terms[role] ?? []), value]
  }
  for (const [name, value] of Object.entries(
    plan.via ? {} : collectionFilters(plan.narrowing, shape, query),
  ))
    addFilter(name, value, true)

  const isOn = (role: string): boolean[] =>
    (terms[role] ?? []).map((value) => /^(true|1)$/i.test(String(value)))
  const flags = [
    ...isOn('ascending').map((on) => (on ? 'asc' : 'desc')),
    ...isOn('descending').map((on) => (on ? 'desc' : 'asc')),
  ]
  const sortTerms = [...(terms.sort ?? []), ...(terms.order ?? []), ...flags]
  criteria.keys = sortKeysOf(shape, sortTerms)
  if (
    criteria.keys.some(({ path }) => !path) &&
    sortKeysOf(view, sortTerms).some(({ path }) => path)
  ) {
    criteria.keys = sortKeysOf(view, sortTerms)
    criteria.needsView = true
  }
  criteria.needsView ||= criteria.keys.some(({ path }) => isEmbedded(path))
  return criteria
}

/** `/pets/status/:status` filters as `?status=` does. */
const collectionFilters = (narrowing: readonly string[], shape: Shape, values: Values): Values =>
  Object.fromEntries(
    narrowing.flatMap((name) =>
      shape.members.get(pathNamed(shape, name)?.[0] ?? '')?.shape.values.length
        ? [[name, values[name]]]
        : [],
    ),
  )

/** The last selection from each stock, since paging through a filtered list asks for it again and again. */
const latest = new WeakMap<object, { signature: string; ids: string[] }>()

export function select(situation: Situation, view: Shape): Selection {
  const { plan, collection, narrowing } = situation
  const { filters, keys, given, needsView } = criteriaOf(situation, view)
  // A paged list shows new records first, where they are seen without turning a page.
  const newestFirst = pagingOf(plan.route.definition).isPaged && !keys.length
  const whole = listingOf(collection, newestFirst)
  const isNatural = !keys.some(({ path, isDescending }) => path || isDescending)
  if (!filters.length && isNatural && !narrowing.length)
    return { listing: whole, rankOf: whole.rankOf }

  const rankOf = isNatural && !narrowing.length ? whole.rankOf : undefined
  const signature = encodeJson([
    collection.session.writes.revision,
    plan.route.path,
    narrowing,
    given,
  ])
  const known = latest.get(collection.stock)
  if (known?.signature === signature) return { listing: known.ids, rankOf }
  const recordOf = (id: string): Values =>
    needsView ? { ...collection.current(id), ...collection.show(id, view) } : collection.kept(id)
  const all = narrowedIds(situation, newestFirst) ?? allOf(whole)
  const passing = (tests: Filter['test'][]): string[] =>
    all.filter((id) => {
      const record = tests.length ? recordOf(id) : {}
      return tests.every((test) => test(record))
    })
  const exact = passing(filters.map(({ test }) => test))
  const found =
    exact.length || !filters.some(({ looser }) => looser)
      ? exact
      : passing(filters.map(({ test, looser }) => looser ?? test))
  const ids = sorted(found, keys, recordOf)
  latest.set(collection.stock, { signature, ids })
  return { listing: ids, rankOf }
}
