import { encodeJson } from '../../protocols/index.js'
import { longIntegers } from '../../schema/index.js'

/** The text of a message, with its marked integers as numbers: a request's id may be one. */
export const encodeFrame = (frame: unknown): string => longIntegers.unmarkText(encodeJson(frame))
