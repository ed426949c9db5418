export { type Intent, isCommandSegment, readIntent } from './intents.js'
export { SignatureWithAnswer } from './other-answer.js'
export {
  type Argument,
  argumentAt,
  argumentOf,
  inputsOf,
  type Parameter,
  type Signature,
  signatureOf,
} from './signature.js'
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
} from './verbs.js'
