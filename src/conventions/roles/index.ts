export type { Milestone, Role } from './convention.js'
export {
  AMOUNT_UNITS,
  type BillAmounts,
  findBillAmounts,
  findLineAmounts,
  findPrice,
  isLabelOfProduct,
  isLineNoun,
  LINE_NOUNS,
  USUAL_RATES,
} from './derived/amounts.js'
export { findCopied } from './derived/copies.js'
export {
  countedNounOf,
  findQualifiedTest,
  holdsCounters,
  isListOf,
  isSwitchNoun,
  readPartialCount,
  type ValueTest,
} from './derived/counts.js'
export { findSpan, type TimeUnit } from './derived/spans.js'
export {
  type CountedText,
  findTextList,
  findTextsOf,
  listedNounOf,
} from './derived/values-in-use.js'
export { type Effect, findDeletedFlag, findEffects } from './effects.js'
export { findEnablingEffects } from './enabling-effects.js'
export { findRoles, type PropertyRole } from './find-roles.js'
export { asksHowFar } from './jobs.js'
export { findEffectsOfPath, findEffectsOnAll } from './path-effects.js'
