export { type AskedPart, findAsked } from './asked.js'
export {
  type ChangeKind,
  type ChangeTags,
  findChangeTags,
  holdsSubject,
  mentions,
} from './changes.js'
export {
  findChangedValue,
  findEventMoments,
  findEventTag,
  findRecordInPayload,
  nounsInEvent,
  type Occasion,
  occasionOf,
  type Transition,
} from './events.js'
export { type FlowPart, type FlowRole, findFlow } from './flow.js'
export { findPhases } from './phases.js'
export { asksForStream } from './stream-flag.js'
export { isAside, type Position, type Variant, variantsOf } from './variants.js'
