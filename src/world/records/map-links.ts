import type { Values } from '../../objects.js'
import { isPlainObject, ownValue, setOwn } from '../../objects.js'
import type { Member, Shape } from '../../schema/shape.js'
import type { Atlas } from '../discovery/atlas.js'
import { type Link, wiringOf } from '../discovery/links.js'
import type { Resource } from '../discovery/resource.js'

/** Gives a link's new value. `path` leads from the record to the object that has the link. */
type Visit = (link: Link, value: unknown, path: Path) => unknown
type Path = readonly (string | number)[]

/** What stands at a link in some other version of the record. */
export const counterpart = (record: Values | undefined, path: Path, { member }: Link): unknown =>
  [...path, member.key].reduce<unknown>(
    (holder, key) =>
      typeof holder === 'object' && holder ? ownValue(holder as Values, String(key)) : undefined,
    record,
  )

/** An object with other values at its links, and at those of the objects in it. It is copied only where it changes, and stays valid. */
export function mapLinks(
  atlas: Atlas,
  owner: Resource | undefined,
  shape: Shape,
  object: Values,
  visit: Visit,
  path: Path = [],
): Values {
  const { links, nested } = wiringOf(atlas, shape, owner, !path.length)
  let mapped = object
  const change = ({ key, shape: part }: Member, map: (value: unknown) => unknown): void => {
    const value = ownValue(object, key)
    if (value === undefined || value === null) return
    const next = map(value)
    if (next === value || (Array.isArray(next) && !part.isPlain && !part.accepts(next))) return
    if (mapped === object) mapped = { ...object }
    if (next === undefined) delete mapped[key]
    else setOwn(mapped, key, next)
  }
  for (const link of links) change(link.member, (value) => visit(link, value, path))
  for (const member of path.length < (owner ? 1 : 2) ? nested : []) {
    const inner = member.shape.element ?? member.shape
    const below = (part: unknown, ...index: number[]): unknown =>
      isPlainObject(part)
        ? mapLinks(atlas, owner, inner, part, visit, [...path, member.key, ...index])
        : part
    change(member, (value) => (Array.isArray(value) ? mapItems(value, below) : below(value)))
  }
  return mapped === object || shape.isPlain || shape.accepts(mapped) ? mapped : object
}

function mapItems(items: unknown[], map: (item: unknown, index: number) => unknown): unknown[] {
  const mapped = items.map((item, index) => map(item, index))
  return mapped.every((item, index) => item === items[index]) ? items : mapped
}
