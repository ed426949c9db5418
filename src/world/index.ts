export { carryOut } from './actions/carry-out.js'
export { followSaved } from './actions/follow-saved.js'
export type { WorldAnswer } from './answers/answer.js'
export { echoesOf, fakeWithEchoes, withRealReferences } from './answers/plain-answers.js'
export { type SessionOptions, WorldEngine } from './engine.js'
export { checkFixtures, type Fixtures } from './fixtures/check-fixtures.js'
export { describeMisfits } from './fixtures/misfits.js'
export { setAsideUnfitIds } from './fixtures/unfit-ids.js'
export { createHandle } from './handle/create-handle.js'
export type { RecordOf, ResourceInfo, Within, World } from './handle/types.js'
export {
  messageAboutChange,
  messageAboutRecord,
  type Subscriber,
  wouldMislead,
} from './messages/messages.js'
export type { Binding, Model, Resource } from './model/index.js'
export { bindingToJson, resourceToJson } from './model/index.js'
export { listedPathValues } from './requests/listed-values.js'
export type { WorldRequest } from './requests/request.js'
export { namesByOtherId } from './requests/target.js'
export type { Change, Session } from './store/collection.js'
export type { FixtureSet } from './store/generated/types.js'
export { WORLD_LIMITS } from './store/limits.js'
export { WorldError, type WorldErrorKind } from './store/world-error.js'
export { type WriteEvent, Writes } from './store/writes.js'
export type { Make } from './values/complete.js'
