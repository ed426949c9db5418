export { type AccountAction, findAccountAction, logsOutEverywhere } from './actions.js'
export { findCallerIntent } from './caller-paths.js'
export { type CredentialArguments, type CredentialKind, findCredentials } from './credentials.js'
export { isMakerRole, readPersonProperty } from './makers.js'
export {
  findCookieName,
  findSessionFields,
  type SessionField,
  type TokenFact,
  USUAL_COOKIE,
} from './session-fields.js'
export {
  ACCOUNT_NOUNS,
  asksForAssigned,
  asksForOwn,
  CALLER_NOUNS,
  type Deactivation,
  findDeactivations,
  findLoginProperties,
  isAssigneeRole,
  isUnderCaller,
  isUserId,
  type LoginProperties,
  valuesOfActiveUser,
} from './users.js'
