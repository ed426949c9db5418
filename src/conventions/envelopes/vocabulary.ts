import { anyOf, nameTest } from '../../names/index.js'
import { pageFactOf } from '../paging/find-paging.js'

// An envelope such as `{ data, total }` has one payload. The rest of it is packaging.

const PAYLOADS = 'data items results result records rows entries payload hits'
const PACKAGING = `meta metadata links pagination paging success ok status code message error errors
  warnings object kind url etag timestamp`

const wholeNames = (names: string): string => names.replace(/\S+/g, '=$&')

/** Names that hold the payload if their schema is that of a record or a list. */
export const mayBePayload = anyOf(
  `${PAYLOADS} item record list content value values response elements docs hydra_member member`,
)

const isPackagingName = anyOf(
  `${PACKAGING} included includes messages facets page_info pageable sort request_id status_code
  status_reason incomplete_results empty api_version took type query msg succeeded is_success
  trace_id`,
)

/** Whether a property beside a known payload is only packaging. */
export function isPackaging(name: string): boolean {
  return isPackagingName(name) || pageFactOf(name) !== undefined
}

// The faker has only the snake_case names to go by, since it must not build the schemas. So it is
// quicker to call a name packaging, and slower to call one the payload.

const soundsLikePayload = nameTest(wholeNames(`${PAYLOADS} edges nodes`))

export const soundsLikePackaging = nameTest(
  `${wholeNames(`${PACKAGING} size limit offset skip first last href`)} current_page total* page*
  next* prev* previous* has_* is_last is_truncated count per_page pages cursor token request_id
  incomplete_results`,
)

/** Of an object's property names, those that hold its payload. None where it is no envelope. */
export function payloadNames(names: readonly string[]): string[] {
  const candidates = names.filter((name) => !soundsLikePackaging(name))
  if (candidates.length === 1) return candidates
  return candidates.includes('id') ? [] : candidates.filter(soundsLikePayload)
}

/** Whether a property, such as `links` or `meta`, only describes the object that holds it. */
export const isAnnex = nameTest(
  wholeNames('links link self meta pagination paging page_info pages'),
)

/** These properties describe the answer itself, so they are never copied from the request. */
export function describesAnswer(name: string): boolean {
  return /^(password|secret|error|errors|success|ok)$/i.test(name)
}
