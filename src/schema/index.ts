// The only reader of zod's insides: what type a schema has, which members, and which checks.
export { createPreparer, rememberingResults } from './bounded-parsing.js'
export { type Check, checksOf, type FormatCheck, patternsOf } from './checks.js'
export { arrayOf, fieldsOfShape, objectOf, wholeNumber, withSchemaAt } from './compose.js'
export {
  createExemptingCheck,
  createRuleCheck,
  createWholeNumberCheck,
  type KeywordCheck,
  type ReportIssue,
} from './custom-checks.js'
export {
  type Branch,
  type Choice,
  type Demands,
  gather,
  modelOf,
  refersToItself,
  rulesOf,
  sizeBounds,
} from './demands.js'
export { type JsonType, type KeywordRule, keywordRulesOf } from './keyword-rules.js'
export {
  fitBigints,
  includedLongIntegers,
  includeLongIntegers,
  longIntegers,
  parseKeepingDigits,
  wouldBeRounded,
} from './long-integers.js'
export {
  catchallOf,
  type Dictionary,
  defaultValueOf,
  dictionaryOf,
  itemSchemaOf,
  listedValuesOf,
  type Pipe,
  pipeOf,
  propertySchemaOf,
  returnSchemaOf,
  sidesOf,
  type Tuple,
  tagsOf,
  templatePatternOf,
  tupleOf,
  type Union,
  unionOf,
} from './members.js'
export {
  allowRepeatedModelNames,
  metadataOf,
  originalOf,
  ownMetadata,
  type SchemaMetadata,
  type XmlHints,
} from './metadata.js'
export {
  fitsWithin,
  hasNullWrapper,
  isComposite,
  isLazy,
  isMeantToBeNullable,
  mayBeAbsent,
} from './outline.js'
export { type Problem, problemOf } from './problem.js'
export { declaredProperties, enumValuesOf, schemasOfKey } from './properties.js'
export {
  type Fields,
  fieldsOf,
  type Input,
  innerSchema,
  isOptional,
  isPreprocessor,
  isSchema,
  isVoid,
  type OptionalSchema,
  type Output,
  ownTypeOf,
  type Schema,
  type SchemaLike,
  typeOf,
  unwrap,
} from './schema.js'
export { areAlike, Member, Shape, shapeOf, shapeOfFields } from './shape.js'
export { standInFor, standInForSet } from './stand-ins.js'
export { keepAllProperties, otherTags } from './union-checks.js'
export { accepts, parseToFirstIssue } from './verify.js'
export { withoutMembers } from './without-members.js'
