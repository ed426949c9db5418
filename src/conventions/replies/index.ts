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
} from './reply-layout.js'
export { findReplyScript, type ReplyMessage, type ReplyScript } from './reply-script.js'
