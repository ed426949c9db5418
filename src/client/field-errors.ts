import { isRecord, type Values } from '../objects.js'
import { jsonOrText } from '../protocols/index.js'

interface Issue {
  path?: unknown
  message?: unknown
}

const ENDPOINT_LIBS_BAD_REQUEST = 100400

/** The issues in an error's body or data, in any of the forms that the protocols give them. */
function issuesInBody(body: unknown): unknown {
  if (!isRecord(body)) return undefined
  const { issues, invalidFields, errors, error } = body
  if (isRecord(invalidFields)) {
    return Object.entries(invalidFields).map(([path, field]) => ({
      path,
      message: Object(field).message ?? field,
    }))
  }
  if (!issues && Array.isArray(errors)) {
    const aboutFields = errors.filter((entry) => entry?.field)
    return aboutFields.map(({ field, message }) => ({ path: field, message }))
  }
  // mock-dash sends the issues as JSON in the message of a ZodError.
  return issues ?? (isRecord(error) && jsonOrText(`${error.message}`))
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
