import type { Values } from '../../objects.js'
import { isPlainObject } from '../../objects.js'
import type { Shape } from '../../schema/shape.js'
import type { Link } from '../discovery/links.js'
import type { Resource } from '../discovery/resource.js'
import { Collection, type Session } from './collection.js'
import { childrenOf } from './listing.js'
import { counterpart, mapLinks } from './map-links.js'
import { inverseOf, wire } from './wire.js'

const MAX_CHAIN = 3
const MAX_CHILDREN = 100

interface Shown {
  revision: number
  value: Values
}

/** By link, then by the kept record. An owner is embedded in many pets, and is worth showing only once. */
const shown = new WeakMap<Link, WeakMap<Values, Shown>>()

/** Records that embed each other end where one comes round again. */
export const endsChain = (chain: readonly Resource[], next: Resource): boolean =>
  chain.length >= MAX_CHAIN || chain.includes(next)

function showEmbedded(
  target: Collection,
  id: string,
  link: Link,
  chain: readonly Resource[],
): Values {
  const shape = link.embedded as Shape
  const kept = target.kept(id, true)
  const { revision } = target.session.writes
  const known = shown.get(link) ?? new WeakMap<Values, Shown>()
  shown.set(link, known)
  const earlier = chain.length === 1 ? known.get(kept) : undefined
  if (earlier?.revision === revision) return earlier.value
  const value = target.present(
    id,
    endsChain(chain, target.resource) ? kept : target.current(id, chain),
    shape,
    chain,
  )
  if (chain.length === 1) known.set(kept, { revision, value })
  return value
}

/** @param authored What a client or a fixture gave. An object of theirs that names no listed record stays as it is. */
function refreshed(
  target: Collection,
  link: Link,
  value: unknown,
  authored: unknown,
  chain: readonly Resource[],
): unknown {
  const one = (item: unknown, own: unknown): unknown[] => {
    const id = target.idNamedBy(link, item)
    if (id === undefined) return [item]
    if (link.isList && target.rows.has(id) && !target.has(id)) return []
    const isTheirs = isPlainObject(own) && Object.keys(own).length > 1 && !target.isListed(id)
    return [isTheirs ? item : showEmbedded(target, id, link, chain)]
  }
  if (!Array.isArray(value)) return one(value, authored)[0]
  return value.flatMap((item, index) =>
    one(item, Array.isArray(authored) ? authored[index] : undefined),
  )
}

/** A record in which each embedded record is what a read of it gives. */
export function embed(
  holder: Collection,
  id: string,
  record: Values,
  authored: Values | undefined,
  outer: readonly Resource[],
  shape = holder.resource.shape,
): Values {
  const { resource, session } = holder
  const { atlas } = session.pristine
  return mapLinks(atlas, resource, shape, record, (link, value, path) => {
    if (!link.embedded) return value
    const target = holder.of(link.target)
    const chain = [...outer, resource]
    const inverse =
      !path.length && Array.isArray(value) && !value.length && inverseOf(atlas, resource, link)
    if (!inverse) return refreshed(target, link, value, counterpart(authored, path, link), chain)
    const children = childrenOf(target, inverse, holder, id).slice(
      0,
      Math.min(MAX_CHILDREN, link.member.shape.maxLength),
    )
    return children.map((child) => showEmbedded(target, child, link, chain))
  })
}

/** A fake that is no record, such as an answer or a message, with its references made to hold. */
export function withRealReferences(
  session: Session,
  shape: Shape,
  fake: unknown,
  place: number,
  fixed?: Values,
): unknown {
  const { pristine } = session
  if (!isPlainObject(fake)) return fake
  const wired = wire({ pristine, parent: [] }, fake, { place, row: place >>> 1 }, { fixed }, shape)
  return mapLinks(pristine.atlas, undefined, shape, wired, (link, value, path) =>
    link.embedded
      ? refreshed(
          new Collection(session, link.target, []),
          link,
          value,
          counterpart(fixed, path, link),
          [],
        )
      : value,
  )
}
