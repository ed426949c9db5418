import type { KnownValues, LabelledChoice, PropertyRole } from '../../conventions/index.js'
import type { Values } from '../../objects.js'
import type { Member, Shape } from '../../schema/index.js'
import type { Accounts, MakerProperty } from './accounts.js'
import type { DerivedRole } from './derived.js'
import type { Switch } from './switches.js'

// The parts that are marked `readonly` are worked out when they are first read.

/** One kind of record. */
export interface Resource {
  /** Fixtures and state files go by this. */
  name: string
  /** Seeds its records. It is the name, unless an earlier release called the resource otherwise. */
  seed: string
  /** What one record is called, in snake_case: `line_item`. */
  noun: string
  /** The last word of their path, from which the faker tells what kind of thing they are. */
  subject: string
  /** The path of the operation that shows its records most fully. */
  path: string
  /** The fullest schema of a record. Records are stored in this shape. */
  shape: Shape
  /** That schema with its references. */
  readonly view: View
  /** Every schema that shows its records. */
  readonly shapes: Shape[]
  id: Identity
  /** How many records it has, where the user said so. */
  count: number | undefined
  /** The parameters in the path of its collection. Each set of their values has its own records. */
  parents: Parent[]
  /** The properties that those values decide. */
  readonly parentProperties: ParentProperty[]
  readonly roles: PropertyRole[]
  /** What the filters of its list tell about properties that are plain text. */
  readonly knownValues: KnownValues[]
  /** The properties in which no two records have the same value, such as a `username`. */
  readonly uniqueNames: Member[]
  /** The properties by which a path finds one record: the `slug` of `/posts/by-slug/:slug`. */
  readonly lookupKeys: Member[]
  readonly makers: MakerProperty[]
  /** What each user can turn on and off for one of its records. */
  readonly switches: Switch[]
  /** Set where its records are the users who can sign in. */
  readonly accounts: Accounts | undefined
  /** The records in the valid examples of its reads. */
  readonly examples: Values[]
  /** The path at which one record is read, with the names of its parameters. */
  itemPath: { path: string; parameters: string[] } | undefined
  /** It is one record, such as `/settings`, whose id is the empty text. */
  isSingleton: boolean
  /** It has no ids, paging or writes. An example or a fake answers, until it is given records. */
  isStatic: boolean
  /** Set where the contract lists all its records. */
  plain: PlainRecords | undefined
}

/** Records that are served and stored just as they are given, whatever their schema says. */
export interface PlainRecords {
  records: readonly Values[]
  /** The names of the resources that a singleton shows whole. */
  includes: readonly string[]
}

/** How the records of a resource are told apart. */
export interface Identity {
  /** Without one, a record has its id in the URL alone. */
  property: Member | undefined
  /** The name of the convention that found the property. */
  convention: string | undefined
  /** The schema of the path parameter that takes the id. */
  parameter: Shape | undefined
  /** The `id` of records that go by another property, such as a slug. */
  second: Member | undefined
  /** Other ids by which a path may name a record: the `documentId` beside an `id`. */
  readonly others: Member[]
  /** Where the property holds a resource name: that name, with `{}` for each id. `memos/{}`. */
  template: string | undefined
  /** Whether the back end gives out the ids. Otherwise users pick them, as they do a username. */
  isAssigned: boolean
}

/** A parameter in a path, above the records that the path is about. */
export interface Parent {
  parameter: string
  /** The resource whose id it takes. */
  readonly resource: Resource | undefined
}

/** A property that repeats a parent's id: `postId` in `/posts/:id/comments`. */
export interface ParentProperty {
  member: Member
  /** Which of the parents. */
  position: number
  reference?: Reference
  /** Where it is an object that is no record: the property in it that holds the id. */
  by?: Member
}

/** One schema of a resource's records, or of any other object, with the references in it. */
export interface View {
  shape: Shape
  /** The property that holds the record's id in this schema. */
  readonly id: Member | undefined
  readonly references: Reference[]
  /** The objects within it, in which there may be more references. */
  readonly parts: Part[]
  /** The lists in it that show the collections beneath a record's path. */
  readonly nestedLists: NestedList[]
  /** The object that holds the record's own values, as in `{ id, type, attributes }`. */
  readonly attributes: Member | undefined
  readonly choices: LabelledChoice[]
  readonly selfValues: SelfValue[]
  /** The properties that follow from other values. Only the view of a whole record has any. */
  readonly derived: DerivedRole[]
}

/** A deck's `cards`, which are the records at `/decks/:id/cards`. */
export interface NestedList {
  member: Member
  target: Resource
  /** How each of them is shown. */
  readonly embedded: View
}

/** A text that follows from the record: its `@id`, its `@type`, a link in `_links`. */
export type SelfValue = { path: string[] } & (
  | {
      /** Each `{}` in it stands for an id: those of the parents, and then the record's own. */
      template: string
      /** It is a whole URL on the mock, and gives way to one that was written. */
      isUrl?: boolean
    }
  /** It repeats this property of the stored record. */
  | { copyOf: string }
)

/** A property that holds an object, or a list of them, that is no record. */
export interface Part {
  member: Member
  readonly view: View
}

/** A property that refers to records: `ownerId`, `tagIds`, an embedded `owner`. */
export interface Reference {
  member: Member
  /** `owner`, for `ownerId` and `owner` alike. References with one role name the same record. */
  role: string
  target: Resource
  /** The target's property by which it is named. */
  by: Member
  isList: boolean
  /** What stands before the id, where it holds a path: `/api/users/` or `users/`. */
  prefix: string | undefined
  /** What follows the id, where it holds a URL: the `/` of `/users/7/`. */
  suffix?: string | undefined
  /** How the target is shown, where it is embedded. */
  embedded: View | undefined
  /** For a list of a record's own children, such as an owner's `pets`: how each names its parent. */
  readonly inverse: Reference | undefined
  /** Whether it names whoever made the record. */
  readonly isMaker: boolean
  /** Whether a generated record has a value here even where it may be null: a transfer's ends. */
  isAlwaysMade: boolean
  /** Whether it is in a part of a record and names that record: a customer's `discount.customer`. */
  isBackReference: boolean
  readonly onDelete: OnDelete
  /** Of the keys that a client sent, the one that gives this reference: `owner_id` for `owner`. */
  keyAmong(keys: readonly string[]): string | undefined
}

/**
 * What the deletion of a record does where it is named: it removes the object that has the
 * reference, clears the reference, or keeps both.
 */
export type OnDelete = 'remove' | 'clear' | 'keep'

/** Whether a resource has records with ids, as `/settings` and a static list have not. */
export function isCollection({ isSingleton, isStatic }: Resource): boolean {
  return !isSingleton && !isStatic
}

/** Whether a reference must name exactly one record. */
export function isRequired({ member, isList }: Pick<Reference, 'member' | 'isList'>): boolean {
  return member.required && !member.isNullable && !isList
}

/** Whether a reference holds the ids of its records, bare or within their paths. */
export function namesById({ by, prefix, target }: Reference): boolean {
  return prefix !== undefined || by === target.id.property
}

/** Whether records go by a name, and have a numeric `id` beside it. */
export function isAlsoNumbered({ id }: Resource): boolean {
  return id.property?.shape.kind === 'string' && id.second?.shape.kind === 'number'
}

/** The schemas in which the records that it refers to show a resource: a list's `items`. */
export function shapesInParents(resource: Resource): Shape[] {
  const ofParents = resource.view.references.flatMap(({ target }) => target.view.references)
  return ofParents.flatMap((it) => (it.target === resource && it.embedded?.shape) || [])
}

/** The property that says when a record was made. */
export function createdAtOf({ roles }: Resource): Member | undefined {
  return roles.find(({ kind }) => kind === 'createdAt')?.member
}

export type JobStatus = Extract<PropertyRole, { kind: 'status' }> & { steps: unknown[] }

/** The status that polls move on, where the records are jobs. */
export function jobStatusOf({ roles }: Resource): JobStatus | undefined {
  return roles.find((role): role is JobStatus => role.kind === 'status' && !!role.steps)
}
