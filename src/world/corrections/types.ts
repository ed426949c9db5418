import type {
  AccountAction,
  DurationName,
  FileFact,
  FlowRole,
  PageFact,
  PagingRole,
  Role,
  Turn,
} from '../../conventions/index.js'
import type { Binding, ChangeKind, OnDelete, Operator } from '../model/index.js'

/** What a user says about an API, in place of what the conventions would guess. */
export interface WorldCorrections {
  /** By the names that `mockdash explain` prints. `false` keeps no records of that kind. */
  resources?: Readonly<Record<string, ResourceCorrection | false>>
  /** By route, such as `'POST /search'`, or by name. `false` makes an operation a plain fake. */
  operations?: Readonly<Record<string, OperationCorrection | false>>
  /** By name or by event. `false` sends a webhook only from the dashboard. */
  webhooks?: Readonly<Record<string, WebhookCorrection | false>>
}

export interface WebhookCorrection {
  /** The resource whose writes it tells of. */
  resource?: string
  on?: ChangeKind | readonly ChangeKind[]
  /** A property that must change, or one with the value that it must get: `{ status: 'paid' }`. */
  when?: string | Readonly<Record<string, unknown>>
  /** Where its payload holds the record: `data.object`. */
  envelope?: string
}

export interface ResourceCorrection {
  /** The property that holds a record's id. `false` says that none does. */
  id?: string | false
  /** Its records are the users who sign in. */
  holdsUsers?: true
  /** How many records it has. */
  count?: number
  /** The properties in which no two records have the same value. */
  unique?: readonly string[]
  /** For each property, the resource that it refers to. `false` says that it refers to none. */
  references?: Readonly<Record<string, ReferenceCorrection | false>>
  /** For each property, what it means. `false` says that it is a plain value. */
  roles?: Readonly<Record<string, RoleCorrection | false>>
  /** For each switch, such as `like`, its properties. `false` says that it is no switch. */
  switches?: Readonly<Record<string, SwitchCorrection | false>>
}

/** Each names a property such as `liked` or `stats.likes`. `false` says that there is none. */
export interface SwitchCorrection {
  /** The boolean that says whether the caller has the switch on. */
  flag?: string | false
  /** The number of the users who have it on. */
  count?: string | false
}

/** What an operation has to do with a switch. */
export interface SwitchUse {
  /** The name of the switch. A new name makes a new switch. */
  name: string
  does: Turn | 'listRecords' | 'listUsers' | 'listFeed' | 'filter'
  /** The resource whose records have the switch, where the operation's path does not say. */
  of?: string
  /** For `filter`, the parameter that names a user. */
  parameter?: string
}

export type ReferenceCorrection =
  | string
  | {
      resource: string
      /** The target's property that the reference holds. Default: its id. */
      by?: string
      /** What a deletion of the target does. Default: `clear` where it can, else `remove`. */
      onDelete?: OnDelete
    }

/** The kind of a role, or an object with its details: `{ kind: 'status', first: 'draft' }`. */
export type RoleCorrection =
  Role['kind'] | { kind: Role['kind'] | DerivedKind; [detail: string]: unknown }

/** The roles of properties that are worked out: `{ kind: 'count', of: 'comments' }`. */
export type DerivedKind = 'count' | 'copy' | 'product' | 'sum' | 'end'

export interface OperationCorrection {
  /** The resource that it reads or writes. A new name makes a new resource. */
  resource?: string
  action?: Exclude<Binding['action'], 'check' | 'switch' | 'readSwitch' | 'listValues'>
  /** `false` says that it has nothing to do with a switch. */
  switch?: SwitchUse | false
  /** The property whose values in use it lists: `'articles.tags'`. */
  valuesOf?: string
  /** What it does to the caller's account. `false` says that it has nothing to do with one. */
  account?: AccountAction | false
  /** The property of the answer that holds the record or the list. */
  envelope?: string
  /** The parameter or the field of the body that holds the record's id, or a list of ids. */
  idFrom?: string
  /** The values that an update always sets: `{ status: 'shipped' }`. */
  sets?: Readonly<Record<string, unknown>>
  /** The argument that lists the properties which an update changes. `false` says that none does. */
  mask?: string | false
  /** The property that an update's whole body is for. `false` says that it is for the record. */
  part?: PartCorrection | false
  /** The parameter that names related records to put in. `false` says that none does. */
  expand?: string | false
  /** The parameter that names the only properties to show. `false` says that none does. */
  fields?: string | false
  /** The parameters that page a list. `false` says that none does. */
  paging?: PagingCorrection | false
  /** The properties of a list's answer that tell of its page: `{ 'meta.found': 'total' }`. */
  pageFacts?: Readonly<Record<string, PageFact | false>>
  /** For each parameter of a list, what it filters by. `false` says that it has no effect. */
  filters?: Readonly<Record<string, FilterCorrection | false>>
  /** The parameter that holds words to look for. */
  search?: string | false
  /** The parameter that names the properties to sort by. */
  sort?: string | false
  /** The parameter that names the direction. */
  order?: string | false
  /** `'download'` says that a GET answers with a file. `false` keeps and sends no uploads. */
  file?: 'download' | false
  /** The properties of an upload's record or answer that tell of its file: `{ octets: 'size' }`. */
  fileFacts?: Readonly<Record<string, FileFact | false>>
  /** For each property of an overview such as `/stats`, what it tells. `false` leaves it a fake. */
  figures?: Readonly<Record<string, FigureCorrection | false>> | false
  /** The parameters that say which time an overview's series are about. */
  range?: Readonly<Partial<Record<'from' | 'to' | 'length' | 'step', string>>>
  /** Parameters that are meant to have no effect, so that the log keeps quiet about them. */
  ignores?: readonly string[]
  /** How each property of a stream's messages goes on. `false` says that it is faked anew. */
  messages?: Readonly<Record<string, FlowRole | false>>
  /** Whether it answers with a text that is written for the request, as a language model does. */
  reply?: boolean
}

/** A total for a number, a breakdown for a list or a map with `by`, and else a series. */
export interface FigureCorrection {
  /** The resource whose records are counted. A series without one is drawn. */
  of?: string
  /** The values that those records must have: `{ status: 'open' }`. */
  where?: Readonly<Record<string, unknown>>
  /** The property to add up, in place of counting. */
  sum?: string
  average?: string
  /** The property that has a row for each of its values. */
  by?: string
  /** The time between the points of a series, where a request does not say. */
  step?: DurationName
}

/** A property to set, or a list that the body's items are added to or removed from. */
export type PartCorrection = string | { property: string; change?: 'set' | 'add' | 'remove' }

export interface PagingCorrection extends Partial<Record<PagingRole, string>> {
  /** The number of the first page. */
  firstPage?: number
}

/** A property such as `price` or `address.city`, compared by `is` unless an operator is given. */
export type FilterCorrection = string | { property: string; operator?: Operator }
