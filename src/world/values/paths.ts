import type { Identity } from '../model/index.js'
import { textOf } from './adapt.js'

// Ids within paths: `memos/1`, `/api/users/7`.

/** An id as one segment. What a URL can hold as it is, such as `@`, stays readable. */
export function asPathSegment(id: string): string {
  return id.replace(/[%/?#\s]/g, encodeURIComponent)
}

/** A template with the ids in place of its `{}`. */
export function fillTemplate(template: string, ids: readonly string[]): string {
  let position = 0
  return template.replaceAll('{}', () => asPathSegment(ids[position++] ?? ''))
}

/** The id with which a path ends. A bare id is itself. */
export function idAtEndOf(path: string): string {
  const segment = path.slice(path.lastIndexOf('/') + 1)
  try {
    return decodeURIComponent(segment)
  } catch {
    return segment
  }
}

/** The id that a value of the id property stands for. */
export function idInValue({ template }: Identity, value: unknown): string | undefined {
  const text = textOf(value)
  return text && template ? idAtEndOf(text) : text
}
