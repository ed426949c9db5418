import { anyOf } from '../../names/index.js'
import type { Values } from '../../objects.js'

const isStreamFlag = anyOf('stream streaming')

/** Whether the fields of a body or a query ask for the answer in pieces: `stream: true`. */
export function asksForStream(fields: Values): boolean {
  return Object.entries(fields).some(
    ([name, value]) => isStreamFlag(name) && (value === true || value === 'true'),
  )
}
