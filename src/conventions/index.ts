// What names and shapes mean. Every guess about a contract is made in this layer.

export { type AccountAction, findAccountAction } from './accounts/actions.js'
export { findCallerIntent } from './accounts/caller-paths.js'
export {
  type CredentialArguments,
  type CredentialKind,
  findCredentials,
} from './accounts/credentials.js'
export { isMakerRole, readPersonProperty } from './accounts/makers.js'
export {
  findCookieName,
  findSessionFields,
  type SessionField,
  type TokenFact,
  USUAL_COOKIE,
} from './accounts/session-fields.js'
export {
  ACCOUNT_NOUNS,
  asksForAssigned,
  asksForOwn,
  CALLER_NOUNS,
  findLoginProperties,
  isAssigneeRole,
  isUnderCaller,
  type LoginProperties,
  valuesOfActiveUser,
} from './accounts/users.js'
export { isSecretName, MASK, maskUrl } from './credentials/mask.js'
export { Masker } from './credentials/masker.js'
export { kindOfName, type ValueKind } from './descriptions/kinds.js'
export type { Unit } from './descriptions/measures.js'
export {
  type Description,
  passageWithClues,
  readDescription,
} from './descriptions/read-description.js'
export {
  findList,
  findRecord,
  hasOnlyPackagingBeside,
  type Payload,
  recordKeyOf,
} from './envelopes/find-payload.js'
export { ATTRIBUTES_PATH, recordKeyIn, recordsIn, wrapsFlatRecord } from './envelopes/in-values.js'
export { findUntypedPayload, isUndeclared, isUntyped } from './envelopes/untyped.js'
export {
  describesAnswer,
  isAnnex,
  payloadNames,
  soundsLikePackaging,
} from './envelopes/vocabulary.js'
export { findItemCursor, findWrappedRecord } from './envelopes/wrapped-items.js'
export { findErrorLayout } from './errors/find-layout.js'
export {
  type ErrorLayout,
  type FieldMapLayout,
  namesFields,
  type ObjectLayout,
  type PlaceLayout,
  type PlaceStyle,
  type RequestPart,
} from './errors/layout.js'
export {
  describesFile,
  type FileFact,
  type FileField,
  findFileFields,
  findFileId,
} from './files/file-fields.js'
export { isUrlText, linkTargetOf } from './files/links.js'
export {
  asksToSave,
  fileLabelOf,
  isFileNoun,
  mayBeFileType,
  soundsLikeDownload,
} from './files/names.js'
export { AVATAR, askedSize, PHOTO, type PictureKind, pictureKindOf } from './files/pictures.js'
export { nameOfWindowEdge } from './filters/calendar-window.js'
export { type Clause, leavesOf } from './filters/clause.js'
export {
  appliesDefault,
  type Filter,
  findFilter,
  findFilterInPath,
  type KnownValues,
  letsAllPass,
  namesFilter,
  withoutFilterPrefix,
} from './filters/find-filter.js'
export {
  type FlagValue,
  findFlagValues,
  flagValueOf,
  readFlagValue,
} from './filters/flag-values.js'
export { findKnownValues } from './filters/known-values.js'
export type { Operator } from './filters/operators.js'
export { readFilterObject, readFilterValue, readFreeFilter } from './filters/read-filter.js'
export { nameOfTimeBound } from './filters/time-range.js'
export { type FoundId, findId } from './ids/find-id.js'
export { otherIdsOf } from './ids/fits-parameter.js'
export { findLookupKey } from './ids/lookup-key.js'
export {
  idArgumentNames,
  isAssignedId,
  isCalledId,
  isVagueParameter,
  USUAL_ID,
  withoutId,
} from './ids/names.js'
export { findResourceName } from './ids/resource-name.js'
export { type Field, findField } from './lists/fields.js'
export { findCountPath, isCountWord, isSearchWord } from './lists/list-paths.js'
export { type ListRole, listRoleOf, propertySortedBy, sortWithin } from './lists/parameters.js'
export type { PlainCondition, PlainFilter, PlainOperator } from './lists/plain-filters.js'
export {
  foreignKeyOf,
  PLAIN_PAGE_PARAMETER,
  type PlainQuery,
  type PlainSlice,
  plainNounOf,
  readPlainQuery,
} from './lists/plain-query.js'
export { asksForCount, asksForOneRecord, asksForRecords } from './lists/preferences.js'
export { searchWordsIn } from './lists/search.js'
export {
  EVERY_NAME,
  type NameTree,
  pickProperties,
  readNameTree,
  referenceNamed,
  type ShapingRole,
  shapingRoleOf,
} from './lists/shaping.js'
export { readSortKeys, type SortKey } from './lists/sorting.js'
export { type AskedPart, findAsked } from './messages/asked.js'
export {
  type ChangeKind,
  type ChangeTags,
  findChangeTags,
  holdsSubject,
  mentions,
} from './messages/changes.js'
export type { Transition } from './messages/events.js'
export {
  findChangedValue,
  findEventMoments,
  findEventTag,
  findRecordInPayload,
  nounsInEvent,
  type Occasion,
  occasionOf,
} from './messages/events.js'
export { type FlowPart, type FlowRole, findFlow } from './messages/flow.js'
export { findPhases } from './messages/phases.js'
export { asksForStream } from './messages/stream-flag.js'
export { isAside, type Position, type Variant, variantsOf } from './messages/variants.js'
export { meansCaller, nounsFor, nounsOfModel, USER_NOUNS } from './nouns/people.js'
export { formsOfNoun } from './nouns/short-forms.js'
export { synonymsOfState } from './nouns/state-synonyms.js'
export { type Kind, kindOf, type Subject, subjectNamed } from './nouns/subjects.js'
export { type Intent, isCommandSegment, readIntent } from './operations/intents.js'
export { SignatureWithAnswer } from './operations/other-answer.js'
export {
  type Argument,
  argumentAt,
  inputsOf,
  type Parameter,
  type Signature,
  signatureOf,
} from './operations/signature.js'
export {
  type Action,
  actionOfVerb,
  actionOnCollection,
  actionOnItem,
  isNounOfVerb,
  makesCopy,
  promisesMany,
  setsSentValues,
  showsDetails,
} from './operations/verbs.js'
export {
  type Curve,
  curveOf,
  EARNING_NOUNS,
  findAmount,
  isMoneyWord,
  isOverviewWord,
  isPlainLabel,
  isPlainValue,
  type MeasureName,
  namesBreakdown,
  type Period,
  readGrouping,
  readLatest,
  readMeasureName,
  readRanking,
  withoutFillers,
  wordsIn,
} from './overviews/names.js'
export {
  DURATIONS,
  type Duration,
  type DurationName,
  findOwnMoment,
  holdsTime,
  lengthIn,
  looksAhead,
  namesSeries,
  type RangeRole,
  rangeRoleOf,
  readDuration,
  stepIn,
} from './overviews/time.js'
export type { PagingRole } from './paging/convention.js'
export { NEIGHBOURS, type Neighbour, type PageFact } from './paging/convention.js'
export {
  findPaging,
  type Paging,
  type PagingParameter,
  pagingParametersOf,
  takesId,
} from './paging/find-paging.js'
export {
  type FactField,
  factField,
  findPageFields,
  findPageHeaders,
  isNeighbour,
  type PageField,
} from './paging/page-fields.js'
export { readRange } from './paging/range.js'
export { nounsOfEnd } from './references/ends.js'
export { findOwnUrl } from './references/hyperlinks.js'
export { propertyThatNames } from './references/named-objects.js'
export {
  isKinRole,
  isPageOfItsOwn,
  isParentRole,
  propertyReferredTo,
  type ReferenceClues,
  readReference,
  spellingsOf,
} from './references/names.js'
export { handleOf, isOwnerParameter, mayBeOwner } from './references/owners.js'
export type { PathStyle } from './references/paths.js'
export {
  findReplyFields,
  hasField,
  isChoiceCount,
  isText,
  isVector,
  isVectorInput,
  isVectorLength,
  looksWritten,
  type ReplyField,
} from './replies/reply-layout.js'
export { findReplyScript, type ReplyMessage, type ReplyScript } from './replies/reply-script.js'
export type { Milestone, Role } from './roles/convention.js'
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
} from './roles/derived/amounts.js'
export { findCopied } from './roles/derived/copies.js'
export {
  countedNounOf,
  findQualifiedTest,
  holdsCounters,
  isListOf,
  isSwitchNoun,
  readPartialCount,
  type ValueTest,
} from './roles/derived/counts.js'
export { findSpan, type TimeUnit } from './roles/derived/spans.js'
export {
  type CountedText,
  findTextList,
  findTextsOf,
  listedNounOf,
} from './roles/derived/values-in-use.js'
export { type Effect, findDeletedFlag, findEffects } from './roles/effects.js'
export { findRoles, type PropertyRole } from './roles/find-roles.js'
export { asksHowFar } from './roles/jobs.js'
export { findEffectsOfPath, findEffectsOnAll } from './roles/path-effects.js'
export { findSwitchEffects } from './roles/switch-effects.js'
export {
  findAttributes,
  findRelationships,
  RELATIONSHIP_DATA,
  RELATIONSHIPS,
} from './shapes/attributes.js'
export { findLabelledChoices, type LabelledChoice } from './shapes/choices.js'
export {
  findQualifiedName,
  findRelatedLinks,
  findSelfDescriptions,
  memberAt,
} from './shapes/self-descriptions.js'
export {
  namesFeed,
  readSwitchPhrase,
  type SwitchPhrase,
  saysToggle,
  type Turn,
} from './switches/names.js'
export {
  findCountOfUser,
  findListOfUser,
  findSwitchCount,
  findSwitchFlag,
  findUserList,
  saysNumber,
  saysPosition,
} from './switches/properties.js'
export { habitsOfSwitch } from './switches/vocabulary.js'
export {
  type Batch,
  findBatch,
  findBulkAction,
  findSentRecords,
  namesSeveralIds,
} from './writes/bulk.js'
export { findFieldMask, maskedPaths } from './writes/field-mask.js'
export { isGeneratedKey } from './writes/generated-key.js'
export { findIdAnswer, type IdAnswer } from './writes/id-answer.js'
export { findSuccessFlag } from './writes/success-flag.js'
export { findUniqueNames } from './writes/unique-names.js'
