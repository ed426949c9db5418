import { anyOf } from '../../names/index.js'
import { shapeOf } from '../../schema/index.js'
import type { Position, Variant } from '../messages/variants.js'
import {
  findReplyFields,
  hasField,
  isOtherMedium,
  isText,
  looksWritten,
  type ReplyField,
  tellsEnd,
} from './reply-layout.js'

export interface ReplyMessage extends Variant {
  fields: ReplyField[]
}

/** The messages in which a stream sends a reply. */
export interface ReplyScript {
  opening: ReplyMessage[]
  /** It is sent once for each piece of the text. */
  piece: ReplyMessage
  closing: ReplyMessage[]
}

/** What messages are about, from the whole reply inwards. Each opens before those within it. */
const LEVELS = [
  anyOf('stream response run thread chat completion generation answer transcript'),
  anyOf('message item output'),
  anyOf('content part block'),
  anyOf('text'),
]

const NAMES_PIECE = /(^|_)(delta|token|chunk|text|content)(_|$)/

/** Nothing for a message about something else, such as `web_search_call_completed`. */
function levelOf({ name }: Variant): number | undefined {
  const subject = name.split('_').slice(0, -1)
  const levels = subject.map((word) => LEVELS.findIndex((isAtLevel) => isAtLevel(word)))
  return levels.includes(-1) ? undefined : Math.max(0, ...levels)
}

function outermostFirst(messages: ReplyMessage[], position: Position): ReplyMessage[] {
  return messages
    .filter((message) => message.position === position && levelOf(message) !== undefined)
    .sort((a, b) => (levelOf(a) ?? 0) - (levelOf(b) ?? 0))
}

const isBareText = ({ schema }: Variant): boolean =>
  shapeOf(schema).kind === 'string' && shapeOf(schema).values.length === 0

/** A fixed text such as `[DONE]`, after which nothing comes. */
const isLastWord = ({ schema }: Variant): boolean => shapeOf(schema).values.length > 0

/** Rows of a search have a `text` too, so a piece must show in some way that it is one. */
function isPiece(message: ReplyMessage): boolean {
  const { name, fields, position } = message
  if (position !== 'middle' || isOtherMedium(name)) return false
  if (isBareText(message)) return true
  const isMarked = hasField(fields, (it) => tellsEnd(it) || NAMES_PIECE.test(it.member.name))
  const isSmall = shapeOf(message.schema).members.size <= fields.length + 1
  const saysSo = NAMES_PIECE.test(name) || looksWritten(fields) || (isMarked && isSmall)
  return hasField(fields, isText) && (saysSo || hasField(fields, tellsEnd))
}

/** Nothing where no message of the stream holds a piece of text. */
export function findReplyScript(variants: readonly Variant[]): ReplyScript | undefined {
  const messages = variants.map((variant) => ({
    ...variant,
    fields: findReplyFields(shapeOf(variant.schema)),
  }))
  const pieces = messages.filter(isPiece)
  const piece = pieces.find(({ name }) => NAMES_PIECE.test(name)) ?? pieces[0]
  if (!piece) return undefined
  const tellingEnd = messages.filter(
    ({ position, fields }) => position === 'middle' && hasField(fields, tellsEnd),
  )
  const closing = outermostFirst(messages, 'closing').reverse()
  const inner = closing.filter((message) => (levelOf(message) ?? 0) > 1)
  const outer = closing.filter((message) => !inner.includes(message))
  return {
    opening: outermostFirst(messages, 'opening'),
    piece,
    closing: [
      ...inner,
      ...tellingEnd.slice(0, 1),
      ...outer.filter((message) => !isLastWord(message)),
      ...outer.filter(isLastWord),
    ],
  }
}
