import { isPlainObject, ownValue, setOwn, type Values, valueAt } from '../../objects.js'
import { OWN_ORIGIN } from '../../own-urls.js'
import type { Member } from '../../schema/index.js'
import type { Part, Reference, View } from '../model/index.js'
import { adapt, textOf } from './adapt.js'
import { asPathSegment, idAtEndOf } from './paths.js'

/** Leads from a record to an object within it. Empty for the record itself. */
export type Path = readonly (string | number)[]

/** Gives the new value of a reference. `undefined` takes it out. */
type Visit = (reference: Reference, value: unknown, path: Path) => unknown

/** The text by which one item of a reference names its record: itself, or the id within it. */
export function nameIn(reference: Reference, item: unknown): string | undefined {
  const { embedded, by, prefix } = reference
  const text = textOf(embedded ? valueAt(item, [by.key]) : item)
  return text && prefix ? idWithin(reference, text) : text
}

function idWithin({ suffix }: Reference, path: string): string {
  return idAtEndOf(suffix && path.endsWith(suffix) ? path.slice(0, -suffix.length) : path)
}

/** A URL that leads to a record on the mock, without the origin by which one client knows it. */
export function withOwnOrigin(reference: Reference, item: unknown): unknown {
  if (typeof item !== 'string' || !reference.prefix?.startsWith(OWN_ORIGIN)) return item
  const own = renamed(reference, undefined, item)
  return typeof own === 'string' && item.endsWith(own.slice(OWN_ORIGIN.length)) ? own : item
}

/** One item of a reference, changed to hold another name. Nothing where it cannot hold that. */
export function renamed(reference: Reference, item: unknown, given: unknown): unknown {
  const { embedded, member, by, isList, prefix, suffix = '' } = reference
  if (given === undefined || given === null) return undefined
  const name = prefix ? prefix + asPathSegment(idWithin(reference, String(given))) + suffix : given
  if (embedded) {
    const value = adapt(embedded.shape.members.get(by.key) as Member, name)
    return value === undefined ? undefined : { ...(item as Values | undefined), [by.key]: value }
  }
  return isList ? (adapt(member, [name]) as unknown[] | undefined)?.[0] : adapt(member, name)
}

/** What stands at a reference in some other version of the record. */
export function valueAtReference(
  record: Values | undefined,
  path: Path,
  { member }: Reference,
): unknown {
  let value: unknown = record
  for (const key of [...path, member.key]) {
    if (typeof value !== 'object' || value === null) return undefined
    value = ownValue(value as Values, String(key))
  }
  return value
}

function mapPart({ member, view }: Part, value: unknown, visit: Visit, path: Path): unknown {
  const mapOne = (item: unknown, itemPath: Path): unknown =>
    isPlainObject(item) ? mapReferences(view, item, visit, itemPath) : item
  if (!Array.isArray(value)) return mapOne(value, [...path, member.key])
  const mapped = value.map((item, index) => mapOne(item, [...path, member.key, index]))
  return mapped.every((item, index) => item === value[index]) ? value : mapped
}

/**
 * An object with other values at its references, and at those of its parts. It is copied only
 * where it changes, and a change that would make it invalid is dropped.
 */
export function mapReferences(view: View, object: Values, visit: Visit, path: Path = []): Values {
  let mapped = object
  const change = (
    { key, shape }: Member,
    map: (value: unknown) => unknown,
    takesNull = false,
  ): void => {
    const value = ownValue(object, key)
    if (value === undefined || (value === null && !takesNull)) return
    const next = map(value)
    if (next === value) return
    if (Array.isArray(next) && !shape.isPlain && !shape.accepts(next)) return
    if (mapped === object) mapped = { ...object }
    if (next === undefined) delete mapped[key]
    else setOwn(mapped, key, next)
  }
  for (const reference of view.references) {
    change(reference.member, (value) => visit(reference, value, path), reference.isAlwaysMade)
  }
  for (const part of view.parts) {
    change(part.member, (value) => mapPart(part, value, visit, path))
  }
  const { shape } = view
  return mapped === object || shape.isPlain || shape.accepts(mapped) ? mapped : object
}
