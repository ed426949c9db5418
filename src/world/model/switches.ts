import type { Argument, Turn } from '../../conventions/index.js'
import type { Member, Shape } from '../../schema/index.js'
import type { BindingBase, IdSource } from './binding.js'
import type { Reference, Resource } from './resource.js'

/** The keys that lead to a property: `['liked']`, or `['stats', 'likes']`. */
export type PropertyPath = readonly string[]

/** Something that each user turns on and off for a record, such as a like. */
export interface Switch {
  /** State files go by this. */
  name: string
  resource: Resource
  /** Who can turn it. Without users, there is only one caller. */
  users: Resource | undefined
  convention: string
  /** The boolean of a stored record. What is stored there is the default user's position. */
  flag: PropertyPath | undefined
  /** The number of a stored record that says how many users have it on. */
  count: PropertyPath | undefined
  /** The number of a user that says for how many records they have it on. */
  countOfUser: PropertyPath | undefined
  /** The list in which a user has the ids of those records: `following`. */
  listOfUser: Member | undefined
  /** The list in which a stored record has the ids of the users who have it on. */
  userList: Member | undefined
  /** Whether some list shows the users who have it on, so that the count must agree with that. */
  listsUsers: boolean
  /** Whether no generated user has it on. */
  isRare: boolean
  /** The same two properties in any schema that shows the records. */
  placesIn(shape: Shape): SwitchPlaces
}

export interface SwitchPlaces {
  flag: PropertyPath | undefined
  count: PropertyPath | undefined
}

/** An operation that turns the caller's switch, or tells its position. */
export interface SwitchBinding extends BindingBase {
  action: 'switch' | 'readSwitch'
  switch: Switch
  turn: Turn
  id: IdSource
  /** The boolean by which a call may say the position itself: `{ liked: false }`. */
  position: Argument | undefined
  /** Where an answer that shows no record has the position and the count. */
  report: (SwitchPlaces & { answer: Shape; path: string[] }) | undefined
}

/** How a switch decides which records a list has. */
export type SwitchFilter = { switch: Switch } & Kept

type Kept =
  /** What a user has switched on: `/me/favorites`. */
  | { keeps: 'records'; user: IdSource }
  /** The same where the argument is sent. It names a user, or is a boolean for the caller. */
  | { keeps: 'asked'; argument: Argument }
  /** Who has switched a record on: `/users/:id/followers`. */
  | { keeps: 'users'; record: IdSource; parents: Argument[] }
  /** The records that refer to one which a user has switched on: posts by followed authors. */
  | { keeps: 'feed'; user: IdSource; reference: Reference }
