import type { Values } from '../../objects.js'
import type { Member, Shape } from '../../schema/index.js'
import type { Location } from './location.js'

/** What a role is read from. */
export interface SaidRole {
  details: Values
  member: Member
  record: Shape
  location: Location
}
