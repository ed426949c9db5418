import type {
  Action,
  Argument,
  Batch,
  Effect,
  Payload,
  ValueTest,
} from '../../../conventions/index.js'
import type {
  CountBinding,
  IdSource,
  RecordPart,
  Resource,
  SwitchFilter,
  UpdateBinding,
  WriteManyBinding,
} from '../../model/index.js'
import type { SwitchCall } from '../graph/resource-graph.js'
import type { PathNode } from '../paths/path-tree.js'

export type ActionByFilter = (CountBinding | WriteManyBinding)['action']

export function isActionByFilter(action: string | undefined): action is ActionByFilter {
  return action === 'count' || action === 'updateMany' || action === 'deleteMany'
}

/** What an endpoint may be doing. */
export interface Guess {
  /** The path of the collection. */
  node: PathNode
  action: Action | ActionByFilter | undefined
  /** Where the answer shows the records, if the guess has found that out. */
  payload?: Payload
  convention: string
  /** The path names no id, and yet means one record: `/settings`, `/me`. */
  isFixedRecord?: boolean
  /** Each user has their own such record: `/me/settings`. */
  isPersonal?: boolean
  /** The last word of `POST /orders/:id/cancel`. */
  verb?: string

  // What a guess may know already, and what is otherwise worked out from its node.
  resource?: Resource
  id?: IdSource
  effects?: Effect[]
  where?: ValueTest
  part?: RecordPart
  mirror?: UpdateBinding['mirror']
  batch?: Batch
  forUnknownValue?: Guess
  isUpsert?: boolean
  copies?: Argument
  joinsParent?: boolean
  switchCall?: SwitchCall
  switchFilter?: SwitchFilter
}
