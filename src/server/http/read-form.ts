import type { RouteDefinition } from '../../contract/index.js'
import { essenceOf, isJsonType } from '../../media-type.js'
import { ownValue, type Values } from '../../objects.js'
import { decodeForm } from '../../protocols/index.js'
import { fieldsOf, typeOf } from '../../schema/index.js'
import { decodeBodyText } from '../request/read-body.js'
import { LIMITS } from '../validation/limits.js'
import { excessOf } from '../validation/read-json.js'
import { invalidRequest, type Refusal } from '../validation/refusal.js'

export const MULTIPART = 'multipart/form-data'
export const URL_ENCODED = 'application/x-www-form-urlencoded'

const badForm = (message: string, ...path: string[]): Refusal =>
  invalidRequest([{ in: 'form', path, message }])

/** Counts before parsing, which takes many times a field's size. */
function checkFieldCount(text: string, separator: string, mostSeparators: number): void {
  let count = 0
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
    count++
    if (count > mostSeparators) {
      throw badForm(`It has more than the limit of ${LIMITS.formFields} fields`)
    }
  }
}

function readUrlEncoded(bytes: ArrayBuffer): URLSearchParams {
  const text = decodeBodyText(bytes)
  checkFieldCount(text, '&', LIMITS.formFields - 1)
  return new URLSearchParams(text)
}

function readMultipart(bytes: ArrayBuffer, contentType: string): Promise<FormData> {
  const boundary = /boundary="?([^";]+)/i.exec(contentType)?.[1]
  if (boundary) {
    checkFieldCount(new TextDecoder().decode(bytes), `\r\n--${boundary}`, LIMITS.formFields)
  }
  const headers = { 'content-type': contentType.replace(/^[^;]*/, MULTIPART) }
  return new Response(bytes, { headers }).formData().catch(() => {
    throw badForm('Malformed multipart body; let FormData set the Content-Type and its boundary')
  })
}

/**
 * A field that is declared as a list or an object is parsed further, so it is held to the limits of
 * JSON.
 */
async function checkStructuredFields(
  route: RouteDefinition,
  form: FormData | URLSearchParams,
): Promise<void> {
  const fields = fieldsOf(route.input?.form ?? {})
  for (const [name, part] of form) {
    const schema = ownValue(fields, name)
    if (!schema || /^(string|file)$/.test(typeOf(schema))) continue
    const isText = typeof part === 'string'
    if (!isText && !isJsonType(part.type)) continue
    const problem = excessOf(isText ? part : await part.text())
    if (problem) throw badForm(problem, name)
  }
}

export async function readForm(
  route: RouteDefinition,
  bytes: ArrayBuffer,
  contentType: string,
): Promise<Values> {
  const form =
    essenceOf(contentType) === URL_ENCODED
      ? readUrlEncoded(bytes)
      : await readMultipart(bytes, contentType)
  await checkStructuredFields(route, form)
  return decodeForm(route, form)
}
