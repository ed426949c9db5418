import type { Operation } from '../../contract/index.js'
import type {
  Argument,
  Batch,
  CountedText,
  Effect,
  FactField,
  Filter,
  FlagValue,
  IdAnswer,
  PageField,
  Paging,
  Payload,
  ShapingRole,
  ValueTest,
} from '../../conventions/index.js'
import type { Member, Shape } from '../../schema/index.js'
import type { MakerProperty } from './accounts.js'
import type { Dependent } from './dependents.js'
import type { Parent, Reference, Resource, View } from './resource.js'
import type { SwitchBinding, SwitchFilter } from './switches.js'

/** What one operation does to one resource. */
export type Binding =
  | ListBinding
  | ReadBinding
  | CreateBinding
  | UpdateBinding
  | DeleteBinding
  | CountBinding
  | CheckBinding
  | WriteManyBinding
  | ValuesBinding
  | SwitchBinding

export function isWriting(action: Binding['action']): boolean {
  return !['list', 'listValues', 'read', 'check', 'count', 'readSwitch'].includes(action)
}

export interface BindingBase {
  operation: Operation
  resource: Resource
  /** The name of the convention that said so. */
  convention: string
  /** The last word of the operation's path. */
  subject: string
  /** The parameters in the path above the records. A deleted record among them is a 404. */
  ancestors: Parent[]
  /** The arguments that say which of the resource's collections is meant. */
  parents: Argument[]
  narrowing: Narrowing | undefined
  /** Where the answer shows the records, if it does. */
  payload: BoundPayload | undefined
  /** Where the answer of a write says no more than that it worked. */
  successFlag?: AnswerPlace | undefined
  namesAbove?: NamesAbove | undefined
}

/** The list in the record above that says which records are at a path: an issue's `labels`. */
export interface NamesAbove {
  resource: Resource
  member: Member
}

export interface BoundPayload extends Payload {
  view: View
  /** Where each item of the list has its record inside: `{ cursor, node }`. */
  wrapper?: ItemWrapper
}

export interface ItemWrapper {
  /** The schema of one item. */
  answer: Shape
  /** The key of its record. */
  path: [string]
  cursor: Member | undefined
}

/** A part of a collection that is at home elsewhere: `/owners/3/pets`, where pets are at `/pets`. */
export interface Narrowing {
  /** Each with the property that holds its value, where no reference does. */
  arguments: (Argument & { member?: Member })[]
  /** The records' reference to the parent that the last argument names: a pet's `ownerId`. */
  reference: Reference | undefined
  /** Where the parent names them instead: a playlist's `trackIds`. */
  namedIn?: Reference | undefined
  /** Where only their parts name the parent: the `productId` in an order's `lines`. */
  inParts?: Dependent[] | undefined
  /** The parent is the caller, as in `/me/orders`, and there are no arguments. */
  isByCaller?: boolean
  /** Where the users are in no list, so that no reference says whose a record is. */
  maker?: MakerProperty | undefined
  /** It holds only where this argument is true: `?mine=true`. */
  onlyIf?: Argument
}

/** Where a call says which record it means. */
export type IdSource =
  /** There is only one record: for all, or for each user. */
  | { from: 'singleton'; isPersonal: boolean }
  /** It means the caller, as `/me` does. */
  | { from: 'caller' }
  | { from: 'path'; argument: Argument }
  /** The one that the record above in the path refers to: `/pets/:id/owner`. */
  | { from: 'reference'; holder: Resource; reference: Reference; path: Argument[] }
  /** The first of these that is given. */
  | { from: 'arguments'; arguments: Argument[] }
  /** The first record that has all these values: `GetUserByEmail`. */
  | { from: 'values'; arguments: (Argument & { member: Member })[] }

/** The arguments that say which records an operation means. */
export interface Filtering {
  filters: FilterArgument[]
  /** These hold words to search for, an expression, or an object of conditions. */
  searches: Argument[]
}

export interface ListBinding extends BindingBase, Filtering {
  action: 'list'
  payload: BoundPayload
  paging: Paging
  switchFilters?: SwitchFilter[]
  /** What the cursor parameters take: an opaque cursor, an id, or a record's `second` id. */
  cursors: Partial<Record<'after' | 'before', 'cursor' | 'id' | 'number'>>
  sorting: SortArgument[]
  shaping: ShapingArgument[]
  pageFields: PageField[]
  pageHeaders: FactField[]
  /** Whether the answer must have a `Link` header, even with no other page to point to. */
  requiresLinkHeader: boolean
  /** Whether a `Content-Range` header says which rows the answer has. */
  hasContentRange: boolean
}

export interface FilterArgument extends Argument {
  /** Missing where the argument has no effect, since no property has such a name. */
  filter: Filter | undefined
  /** Without a filter: those of its values that ask for a flag, as in `?type=private`. */
  flags?: FlagValue[] | undefined
  /** Where it asks about the record that a reference names: `author__name`. */
  across?: { reference: Reference; filter: Filter } | undefined
  /** Whether its declared default filters too. */
  appliesDefault?: boolean | undefined
}

export interface SortArgument extends Argument {
  role: 'sort' | 'order' | 'ascending' | 'descending'
  /** For `order[title]=desc`, the property whose direction it gives. */
  property?: string | undefined
}

/** `expand` or `fields`. */
export interface ShapingArgument extends Argument {
  role: ShapingRole
  /** For `fields[pets]`, the name that its names are within. */
  within: string | undefined
}

/** Where an answer holds a number of records, a list of texts or a flag. */
export interface AnswerPlace {
  answer: Shape
  path: string[]
}

export interface CountBinding extends BindingBase, Filtering {
  action: 'count'
  /** What its path asks of the records, as `/notifications/unread-count` does. */
  where?: ValueTest | undefined
  count: AnswerPlace
}

/** `/tags`, which lists the texts that the records have in one property. */
export interface ValuesBinding extends BindingBase {
  action: 'listValues'
  property: Member
  list: AnswerPlace
  /** Set where each text comes with the number of records that have it. */
  counted: CountedText | undefined
  /** The read that answers in its place, once the answer itself was given as a fixture. */
  withFixture: Binding | undefined
}

/** A write to the records that its request lists, or to all that its filters find. */
export interface WriteManyBinding extends BindingBase, Filtering {
  action: 'updateMany' | 'deleteMany'
  /** What a verb such as `read-all` does to each record. */
  effectsOnAll?: Effect[] | undefined
  batch?: Batch | undefined
  count: AnswerPlace | undefined
}

export interface ReadBinding extends BindingBase {
  action: 'read'
  /** For `/users/by-email/:email`, the read that invents a record where none has the value. */
  forUnknownValue?: Binding | undefined
  shaping: ShapingArgument[]
  payload: BoundPayload
  id: IdSource
}

/** Says by its status alone whether a record has a flag set. */
export interface CheckBinding extends BindingBase {
  action: 'check'
  id: IdSource
  flag: Member
}

export interface CreateBinding extends BindingBase {
  action: 'create'
  /** Whether the query holds the record's values, where the call has no body. */
  takesQuery: boolean
  /** Whether an id or a unique name that another record has is a conflict. */
  refusesTakenId: boolean
  /** Where the answer holds the new id, if it shows no record. */
  idAnswer: IdAnswer | undefined
  /** Where the body holds a list of records to create. */
  batch?: Batch | undefined
  /** Whether a body with the id of a listed record changes that one: `saveOrUpdate`. */
  updatesListed?: boolean | undefined
  /** The id of the record that the new one is a copy of: `POST /recipes/:id/duplicate`. */
  copies?: Argument | undefined
}

export interface UpdateBinding extends BindingBase {
  action: 'update' | 'replace'
  id: IdSource
  /** Whether the query holds the new values, where the call has no body. */
  takesQuery: boolean
  /** The argument that lists the properties to change: `updateMask`. */
  mask?: Argument | undefined
  /** Whether a unique name that another record has is a conflict. */
  refusesTakenName?: boolean
  /** Whether the record moves to the parent in the path: `POST /teams/:id/heroes/:heroId`. */
  joinsParent?: boolean | undefined
  /** Whether a missing record is made, instead of being a 404. */
  createsMissing: boolean
  /** What the verb of `POST /orders/:id/cancel` does. */
  effects: Effect[]
  /** The property that the whole body is for, in `PATCH /shows/:id/metadata`. */
  part: RecordPart | undefined
  /** The property of the record above, which a singleton stands for and which changes with it. */
  mirror: { resource: Resource; member: Member } | undefined
}

export interface RecordPart {
  member: Member
  /** Where the property is JSON:API's `relationships`: the keys in it, `['tags', 'data']`. */
  relationship?: string[]
  /** Items can be added to a list, and removed from it. Lines can be edited too. */
  change: 'set' | 'add' | 'remove' | 'edit'
  /** The one item, where it is not in the body: `tagId` in `PUT /posts/:id/tags/:tagId`. */
  item?: Argument | undefined
  /** Set where the items are lines, as those of a cart are. */
  lines?: LineKeys
}

/** The properties by which lines are told apart and merged. */
export interface LineKeys {
  id: Member | undefined
  product: Reference | undefined
  quantity: Member | undefined
  /** Whether a path names a line by its product, and not by its own id. */
  isNamedByProduct: boolean
}

export interface DeleteBinding extends BindingBase {
  action: 'delete'
  id: IdSource
  /** The flag by which the answer says that the record is gone. */
  deletedFlag: Member | undefined
  /** Whether deleting what is gone succeeds, because the call has no error to say otherwise. */
  isRepeatable: boolean
}
