import { integerAt, placeBelow, placeOf } from '../../fake/place.js'
import type { Values } from '../../objects.js'
import type { Situation } from '../answers/situation.js'
import { CountedIds, idValue, WHOLE_NUMBER } from '../records/ids.js'
import { allOf, belongsTo, childrenOf, listingOf } from '../records/listing.js'
import { pinnedValue, withSiblings } from '../records/naming.js'
import { fosterRowOf, SIBLINGS } from '../records/wire.js'

// A nested path such as `/owners/3/pets` over a collection that is at home elsewhere, at `/pets`.

const FEW = [3, 8] as const

/** What a record that is made under this path remembers, where it has no link to say so. */
export const placeInPath = ({ plan, narrowing }: Situation): string | undefined =>
  narrowing.length && !plan.via ? `${plan.route.node.word}/${narrowing.join('/')}` : undefined

/** The values by which a record says that it is under this path. */
export function pathValues({ plan, collection, narrowing }: Situation): Values {
  const { via, resource } = plan
  const { stock } = collection
  if (via) {
    const parent = [...stock.parent, ...narrowing]
    const value = pinnedValue(stock.pristine, parent, {
      member: via.member,
      at: parent.length - 1,
      link: via,
    })
    return value === undefined ? {} : withSiblings(stock, { [via.member.key]: value })
  }
  return Object.fromEntries(
    plan.narrowing.flatMap((name, at) => {
      const member = /^(id|name|slug)$/i.test(name) ? undefined : resource.shape.find(name)
      const value =
        member && member !== resource.key ? idValue(member, narrowing[at] ?? '') : undefined
      return member && value !== undefined ? [[member.key, value]] : []
    }),
  )
}

/** Whether a record is not under the parent that the path names. An invented one is under any. */
export function isElsewhere(
  { plan: { via }, collection, narrowing }: Situation,
  id: string,
): boolean {
  if (!via || !collection.isListed(id)) return false
  return !belongsTo(collection, id, via, collection.of(via.target), narrowing.at(-1) ?? '')
}

/** A parent that was invented has invented children, since no listed record names it. */
function inventedChildren({ collection, narrowing }: Situation): string[] {
  const { stock } = collection
  const place = placeOf(stock.series, ...narrowing)
  const parentId = narrowing.at(-1) ?? ''
  const first = fosterRowOf(WHOLE_NUMBER.test(parentId) ? Number(parentId) : place)
  const ids = Array.from(
    { length: collection.stocked && !stock.hasFixtures ? SIBLINGS : 0 },
    (_, index) =>
      stock.ids instanceof CountedIds
        ? stock.ids.allowed(first + index + 1) > first + index && stock.ids.at(first + index)
        : stock.fakeIdAt({ place: placeBelow(place, index), row: first + index }, () => false),
  )
  return [...new Set(ids)].filter(
    (id): id is string => !!id && !collection.isListed(id) && collection.has(id),
  )
}

/** The ids under a nested path, or nothing where the path does not narrow the collection. */
export function narrowedIds(situation: Situation, newestFirst: boolean): string[] | undefined {
  const { plan, collection, narrowing } = situation
  const parentId = narrowing.at(-1)
  if (parentId === undefined) return undefined
  if (plan.via) {
    const parents = collection.of(plan.via.target)
    const children = childrenOf(collection, plan.via, parents, parentId, newestFirst)
    const isInvented =
      parents.slotOf(parentId) === undefined && !parents.rows.get(parentId)?.isCreated
    return isInvented ? [...children, ...inventedChildren(situation)] : children
  }
  if (
    Object.keys(pathValues(situation)).some(
      (key) => plan.resource.shape.members.get(key)?.shape.values.length,
    )
  )
    return undefined
  // With no link either way, as between playlists and tracks, each parent has a few of the records.
  const under = placeInPath(situation) ?? ''
  const place = placeOf(collection.stock.series, under)
  const holder = plan.ancestors.at(-1)?.resource()
  const isNew = holder && collection.of(holder).rows.get(parentId)?.isCreated
  const { stocked, stock, rows } = collection
  const start = integerAt(place, 0, stocked)
  const count = isNew ? 0 : Math.min(stocked, integerAt(placeBelow(place, 1), ...FEW))
  const chosen = new Set(
    Array.from({ length: count }, (_, index) => stock.roster.idAt((start + index) % stocked)),
  )
  return allOf(listingOf(collection, newestFirst)).filter(
    (id) => chosen.has(id) || rows.get(id)?.under === under,
  )
}
