import type { TimeUnit, ValueTest } from '../../conventions/index.js'
import type { Member } from '../../schema/index.js'
import type { Reference, Resource, View } from './resource.js'

/** A property that follows from other values, and so is worked out each time it is read. */
export type DerivedRole = Derivation & {
  member: Member
  /** The object or the list of objects that has the property, where the record itself does not. */
  within?: Member | undefined
  /** Where that list is in an envelope, as in `lines.data`: its key there. */
  inner?: string | undefined
  /** The name of the convention that said so. */
  convention: string
}

export type Derivation =
  | Count
  | Share
  /** `patientName`. Several sources are joined by spaces. */
  | { kind: 'copy'; sources: Operand[] }
  /** A line's `amount`, which is its quantity times its price. */
  | { kind: 'product'; factors: Operand[] }
  | Sum
  /** `endsAt`, from the start and the length. */
  | ({ kind: 'end' } & Span)
  /** `durationMinutes`. It follows only where the end does not follow from it. */
  | ({ kind: 'length' } & Span)

/** `commentCount` */
export interface Count {
  kind: 'count'
  children: Children
  /** Set where only some of them count, as for `openTaskCount`. */
  where?: ValueTest
}

/** `booksReadCount`, where no book says whether it is read: some of `booksCount`. */
export interface Share {
  kind: 'share'
  total: Member
  /** The shares that are taken out of the total before this one. */
  after: Member[]
  /** Whether it takes all that they leave, as `unread` does after `read`. */
  isRest: boolean
}

/** `total`, `subtotal`, `tax` */
export interface Sum {
  kind: 'sum'
  lines: Lines | undefined
  added: Member[]
  subtracted: Member[]
  /** Set where it is a share of that sum, as a tax is. A property holds a fraction or a percentage. */
  rate?: number | Member | undefined
}

export interface Lines {
  children: Children
  /** What one line comes to is the product of these. */
  factors: Operand[]
}

export interface Span {
  start: Member
  length: Member
  end: Member
  unit: TimeUnit
}

/** A property of the object itself, or of the record that a link leads to. */
export interface Operand {
  member: Member
  link?: Link | undefined
}

/** The way to one other record: by a reference, or to the parent at a position in the path. */
export type Link = { target: Resource } & ({ reference: Reference } | { position: number })

/** The records or items that belong to a record. */
export type Children = OwnList | RelatedRecords

/** The items of a record's own list. */
export interface OwnList {
  via: 'list'
  list: Member
  /** Where the property is an envelope around the items, as in `lines.data`. */
  envelope?: { key: string; item: View }
}

export type RelatedRecords = Relationship & {
  target: Resource
  /** The record's list that shows them. Where somebody wrote that out, its items count instead. */
  list?: Member | undefined
}

type Relationship =
  /** The collection beneath its path. */
  | { via: 'path' }
  /** The records that name it. */
  | { via: 'reference'; reference: Reference }
  /** Those that are listed beneath its path at this word, and are at home elsewhere. */
  | { via: 'subset'; subject: string }

/**
 * The properties of a resource's records that are worked out unless somebody gives them, each as
 * the keys that lead to it: `['total']`, or `['lines', 'amount']` for that of each line.
 */
export function derivedPathsOf({ view }: Resource): string[][] {
  return view.derived
    .filter(({ kind }) => kind !== 'length')
    .map((role) => [...pathToHolder(role), role.member.key])
}

/** The keys that lead from a record to the object, or the list of them, that has a property. */
export function pathToHolder({ within, inner }: Pick<DerivedRole, 'within' | 'inner'>): string[] {
  return [within?.key, inner].filter((key) => key !== undefined)
}

export function linkOf(reference: Reference): Link {
  return { target: reference.target, reference }
}

/** The schema of each of a record's children. Nothing where they are no objects. */
export function viewOfChildren({ view }: Resource, children: Children): View | undefined {
  if (children.via !== 'list') return children.target.view
  if (children.envelope) return children.envelope.item
  const isList = ({ member }: { member: Member }): boolean => member === children.list
  return view.parts.find(isList)?.view ?? view.references.find(isList)?.embedded
}
