export { type Account, Directory, type PasswordHash } from './accounts/directory.js'
export {
  addUserFrom,
  credentialsIn,
  editedUserId,
  type SentCredentials,
} from './accounts/requests.js'
export { type Tokens, withSession } from './accounts/session-answer.js'
export {
  claimsKeptFor,
  endAllSessions,
  endSession,
  hasEnded,
  keepToken,
} from './accounts/sessions.js'
export { carryOut } from './actions/carry-out.js'
export { discardFiles } from './actions/discard.js'
export { fileToDownload } from './actions/download.js'
export { followSaved } from './actions/follow-saved.js'
export { keepLooseFiles, uploadToRecord } from './actions/upload.js'
export type { WorldAnswer } from './answers/answer.js'
export { echoesOf, fakeWithEchoes } from './answers/faked-answers.js'
export { withFileFacts } from './answers/file-answers.js'
export { timeOfNextWrite } from './commands/life-cycle.js'
export { checkValues } from './corrections/check-values.js'
export { Corrections } from './corrections/corrections.js'
export { CorrectionError } from './corrections/location.js'
export type { WorldCorrections } from './corrections/types.js'
export { type SessionOptions, WorldEngine } from './engine.js'
export { explainModel } from './explain/explain.js'
export { explainOperation } from './explain/operations.js'
export { explainResource } from './explain/resources.js'
export type {
  Detail,
  Explanation,
  OperationExplanation,
  ResourceExplanation,
  WebhookExplanation,
} from './explain/types.js'
export { explainWebhook } from './explain/webhooks.js'
export { checkFixtures, describeUnknownResource, type Fixtures } from './fixtures/check-fixtures.js'
export { type FileContent, FixtureFile } from './fixtures/fixture-file.js'
export { referenceStoodForBy } from './fixtures/flaws.js'
export { changeByFixtures, toFixtures } from './fixtures/to-fixtures.js'
export { createHandle } from './handle/create-handle.js'
export type { RecordOf, ResourceInfo, Within, World } from './handle/types.js'
export { asAsked, continued } from './messages/flow.js'
export {
  carriesResourceOf,
  messageAboutChange,
  messageAboutRecord,
  seenBy,
  wouldMislead,
} from './messages/messages.js'
export { type ReplyView, replyValues, wholeReplyValues, writeReply } from './messages/reply.js'
export { isTriggeredBy, payloadAbout, sampleChange } from './messages/webhooks.js'
export type {
  AccountBinding,
  Binding,
  DownloadBinding,
  FileBinding,
  Model,
  PlannedMessage,
  Resource,
  StreamPlan,
  Trigger,
  UploadBinding,
} from './model/index.js'
export { bindingToJson, derivedPathsOf, isWriting, resourceToJson } from './model/index.js'
export { fillOverview } from './overviews/fill-overview.js'
export { withRealReferences } from './queries/show.js'
export { listedPathValues } from './requests/listed-values.js'
export type { WorldRequest } from './requests/request.js'
export { namesByOtherId } from './requests/target.js'
export type { Change, Session } from './store/collection.js'
export {
  filesIn,
  type Received,
  type StoredFile,
} from './store/files.js'
export type { FixtureSet } from './store/generated/types.js'
export { WORLD_LIMITS } from './store/limits.js'
export type { Table } from './store/tables.js'
export { WorldError, type WorldErrorKind } from './store/world-error.js'
export { type WriteEvent, Writes } from './store/writes.js'
export type { Make } from './values/complete.js'
export { type UploadedFile, urlOfFile } from './values/file-values.js'
