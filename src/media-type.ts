/** A media type without its parameters, in lower case: `text/html` for `Text/HTML; charset=utf-8`. */
export function essenceOf(mediaType: string): string {
  const [essence = ''] = mediaType.split(';', 1)
  return essence.trim().toLowerCase()
}

/** Whether a media type holds several JSON values, one a line. */
export function isJsonLinesType(mediaType: string): boolean {
  return /\/(x-)?(ndjson|jsonl|json-?lines|stream\+json|([\w.-]+\+)?json-seq)$/.test(
    essenceOf(mediaType),
  )
}

/** Whether a media type holds one JSON value: `application/json`, `application/problem+json`. */
export function isJsonType(mediaType: string): boolean {
  return /(\/|\/x-|\+)json$/.test(essenceOf(mediaType)) && !isJsonLinesType(mediaType)
}

/**
 * Whether a media type is JSON or one of its relatives, such as `application/x-amz-json-1.1`. This
 * is the test for a body that a schema already says is JSON.
 */
export function isJsonLikeType(mediaType: string): boolean {
  return mediaType.includes('json')
}

/** Whether the essence of a media type is in a range such as `image/*`. */
export function inRange(range: string, essence: string): boolean {
  if (range === '*/*' || range === '*' || range === essence) return true
  const [before = '', after] = range.split('*')
  return after !== undefined && essence.startsWith(before) && essence.endsWith(after)
}
