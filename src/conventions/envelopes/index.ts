export {
  findList,
  findRecord,
  hasOnlyPackagingBeside,
  type Payload,
  recordKeyOf,
} from './find-payload.js'
export { ATTRIBUTES_PATH, recordKeyIn, recordsIn, wrapsFlatRecord } from './in-values.js'
export { findUntypedPayload, isUndeclared, isUntyped } from './untyped.js'
export { describesAnswer, isAnnex, payloadNames, soundsLikePackaging } from './vocabulary.js'
export { findItemCursor, findWrappedRecord } from './wrapped-items.js'
