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
} from './amounts.js'
export { findCopied } from './copies.js'
export {
  countedNounOf,
  findQualifiedTest,
  holdsCounters,
  isListOf,
  isSwitchNoun,
  readPartialCount,
  type ValueTest,
} from './counts.js'
export { findSpan, type TimeUnit } from './spans.js'
export {
  type CountedText,
  findTextList,
  findTextsOf,
  listedNounOf,
} from './values-in-use.js'
