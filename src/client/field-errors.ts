import { isRecord, type Values } from '../objects.js'
import { jsonOrText } from '../protocols/index.js'

interface Issue {
  path?: unknown
  message?: unknown
}

const ENDPOINT_LIBS_BAD_REQUEST = 100400

/** `{ email: ['Taken'] }`, `{ email: 'Taken' }` or `{ email: { message: 'Taken' } }`. */
const issuesInMap = (reasons: Values): Issue[] =>
  Object.entries(reasons).map(([path, reason]) => {
    const [first] = [reason].flat()
    return { path, message: Object(first).message ?? first }
  })

/** `[{ field, message }]` or `[{ loc, msg }]`. An entry that names no field is left out. */
const issuesInList = (entries: unknown[]): Issue[] =>
  entries.filter(isRecord).flatMap(({ field, message, loc, msg }) => {
    // `loc` starts with the part of the request, such as `body`.
    if (Array.isArray(loc)) return { path: loc.slice(1), message: msg }
    return field ? { path: field, message } : []
  })

/** The issues in an error's body or data, in the forms that protocols and back ends give them. */
function issuesInBody(body: unknown): unknown {
  const { issues, invalidFields, errors, detail, error } = Object(body)
  const map = invalidFields ?? errors
  const list = errors ?? detail
  if (issues) return issues
  if (isRecord(map)) return issuesInMap(map)
  if (Array.isArray(list)) return issuesInList(list)
  // mock-dash sends the issues as JSON in the message of a ZodError.
  return jsonOrText(`${error?.message}`)
}

function issuesOf(error: Values): unknown {
  const header = (error.headers as Headers | undefined)?.get?.('x-mockdash-issues')
  // endpoint-libs has only text: `path: reason; path: reason`.
  const inText = [...`${error.message}`.matchAll(/(?:^|; )([\w.[\]-]+): ([^;]+)/g)]
  return [
    Object(error.validationErrors ?? error).issues,
    header && jsonOrText(header),
    issuesInBody(error.body ?? error.data),
    error.code === ENDPOINT_LIBS_BAD_REQUEST &&
      inText.map(([, path, message]) => ({ path, message })),
  ].find(Array.isArray)
}

/**
 * Turns a validation failure, found by either side over any protocol, into the first message for
 * each field. Keys are dotted paths, and `_root` stands for the whole value. Any other error gives
 * `{}`.
 *
 * @example
 * fieldErrors(error) // { 'owner.email': 'Invalid email address' }
 */
export function fieldErrors(error: unknown): Record<string, string> {
  const fields = new Map<string, string>()
  for (const issue of (issuesOf(Object(error)) ?? []) as unknown[]) {
    const { path, message }: Issue = Object(issue)
    const field = [path].flat().join('.') || '_root'
    if (typeof message === 'string' && !fields.has(field)) fields.set(field, message)
  }
  return Object.fromEntries(fields)
}
