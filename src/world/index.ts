export type { WorldAnswer, WorldRequest } from './answers/situation.js'
export {
  carryOut,
  echoesOf,
  type FixtureSet,
  fakeWithEchoes,
  listedPathValues,
  messageAboutChange,
  messageAboutRecord,
  type ResourceDescription,
  type SessionOptions,
  type Subscriber,
  WorldEngine,
  withRealReferences,
} from './facade.js'
export type { Make } from './fit.js'
export type { Fixtures } from './fixtures.js'
export { createHandle } from './handle.js'
export { WORLD_LIMITS } from './limits.js'
export type { Change, Session } from './records/collection.js'
export { Writes } from './records/writes.js'
export type { RecordOf, ResourceInfo, Within, World } from './types.js'
export { WorldError, type WorldErrorKind } from './world-error.js'
