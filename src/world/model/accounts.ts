import type { Operation } from '../../contract/index.js'
import type {
  AccountAction,
  CredentialArguments,
  Deactivation,
  LoginProperties,
  SessionField,
} from '../../conventions/index.js'
import type { Values } from '../../objects.js'
import type { Member } from '../../schema/index.js'
import type { Resource, View } from './resource.js'

/** The people who can sign in. */
export interface Accounts extends LoginProperties {
  /** Where it is a singleton, that is the default user, and the others are stored beside it. */
  resource: Resource
  /** The schemas in which a user sees their own record. They may have more than the resource's. */
  views: View[]
  /** The properties that hold a user's ids, starting with the one that references use. */
  idKeys: string[]
  /** What the default user has: the highest privileges, and an active account. */
  privileged: Values
  /** What somebody who signs up has. */
  ordinary: Values
  /** The properties by which a user may not log in. */
  deactivations: Deactivation[]
}

/** A property that says who made a record, without being a reference to a listed user. */
export interface MakerProperty {
  member: Member
  /** `id`, `name` or the like; `whole` for an object, and `any` where its name does not say. */
  holds: string
}

/** What an operation does to the caller's account or session. It may have a `Binding` as well. */
export interface AccountBinding {
  operation: Operation
  action: AccountAction
  credentials: CredentialArguments
  /** Where the answer has the tokens and the user. */
  fields: (SessionField & { view?: View })[]
  /** How the answer takes a token, where no field does. */
  body: 'fields' | 'token' | 'undeclared' | 'none'
  /** The cookie that holds the session, if one does. */
  cookie: string | undefined
  /** Whether a sign-up also signs the new user in. */
  signsIn: boolean
  /** Whether a logout ends the user's other sessions too. */
  endsAllSessions: boolean
  /** The status that says that an email or a username is taken. */
  conflictStatus: number
  /** Whether a listed user's email is taken too, and not only that of somebody who signed up. */
  refusesListed: boolean
}
