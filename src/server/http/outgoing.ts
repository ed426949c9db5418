import type { Answer, EncodedAnswer } from '../pipeline/call.js'

/** An HTTP answer that is ready but for its CORS headers. */
export interface Outgoing extends EncodedAnswer {
  answer: Answer
  status: number
}

/** Joins the values of several `Set-Cookie` headers. A comma could not, since dates have one. */
export const COOKIE_SEPARATOR = '\n'

export const isBodiless = (status: number): boolean =>
  status === 204 || status === 205 || status === 304

const HEADER_TEXT_BYTES = 4000
const LONGEST_ISSUE_MESSAGE = 300

/** Makes any text safe for a header. In JSON, the escapes read back as the characters. */
const asHeaderText = (text: string): string =>
  text.replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

/** The headers in which the mock explains itself. */
export function explanationHeaders({ issues, warning }: Answer): Record<string, string> {
  const headers: Record<string, string> = {}
  if (warning) headers['x-mockdash-warning'] = asHeaderText(warning).slice(0, HEADER_TEXT_BYTES)
  if (!issues?.length) return headers
  const listed: string[] = []
  let size = 0
  for (const issue of issues) {
    const message = issue.message.slice(0, LONGEST_ISSUE_MESSAGE)
    const text = asHeaderText(JSON.stringify({ ...issue, message }))
    size += text.length
    if (size <= HEADER_TEXT_BYTES) listed.push(text)
  }
  headers['x-mockdash-issues'] = `[${listed.join(',')}]`
  return headers
}

export function outgoingText(answer: Answer, contentType: string, body: string): Outgoing {
  const headers = { 'content-type': contentType, ...explanationHeaders(answer), ...answer.headers }
  return { answer, status: answer.status, headers, body }
}
