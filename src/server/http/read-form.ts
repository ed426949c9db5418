import type { Context } from 'hono'
import type { RouteDefinition } from '../../contract/index.js'
import { messageOf } from '../../errors.js'
import { essenceOf, isJsonLikeType } from '../../media-type.js'
import { ownValue, type Values } from '../../objects.js'
import { decodeForm, isTextual, takesNoFile } from '../../protocols/index.js'
import { fieldsOf, itemSchemaOf, type Schema, typeOf } from '../../schema/index.js'
import { tooLarge } from '../request/body-chunks.js'
import { decodeBodyText, readBody } from '../request/read-body.js'
import { readUpload, type Upload } from '../request/read-upload.js'
import { LIMITS } from '../validation/limits.js'
import { excessOf, readJson } from '../validation/read-json.js'
import { invalidRequest, type Refusal } from '../validation/refusal.js'
import { BoundaryScanner, type Part, parametersOf, readParts } from './multipart.js'

export const MULTIPART = 'multipart/form-data'
export const URL_ENCODED = 'application/x-www-form-urlencoded'

type Field = [name: string, value: string | File]

const badForm = (message: string, ...path: string[]): Refusal =>
  invalidRequest([{ in: 'form', path, message }])

const tooManyFields = (): Refusal =>
  badForm(`It has more than the limit of ${LIMITS.formFields} fields`)

const schemaOfField = (route: RouteDefinition, name: string): Schema | undefined =>
  ownValue(fieldsOf(route.input?.form ?? {}), name)

function takesOnlyFiles(schema: Schema | undefined): boolean {
  if (!schema) return false
  return typeOf(schema) === 'array'
    ? takesOnlyFiles(itemSchemaOf(schema))
    : typeOf(schema) === 'file'
}

/** The contract says whether a part is a file. Where it does not, a file name does. */
function isFilePart({ fileName, contentType = '', start, end }: Part, schema?: Schema): boolean {
  if (fileName === undefined) return end > start && takesOnlyFiles(schema)
  // A `Blob` is the only way for a page to give a part a type, and always has a file name.
  return !(isTextual({ type: contentType }) && takesNoFile(schema))
}

/** The text that a part in JSON stands for: `"Rex"` is Rex. Other values are parsed later. */
function withoutJsonQuotes(text: string, { name, contentType = '' }: Part): string {
  if (!isJsonLikeType(contentType) || !text.startsWith('"')) return text
  try {
    return readJson(text) as string
  } catch (error) {
    throw badForm(`Malformed JSON: ${messageOf(error)}`, name)
  }
}

async function fieldsOfParts(
  route: RouteDefinition,
  upload: Upload,
  parts: readonly Part[],
): Promise<Field[]> {
  const fields: Field[] = []
  let textBytes = 0
  for (const part of parts) {
    const { name, fileName = 'blob', contentType, start, end } = part
    if (isFilePart(part, schemaOfField(route, name))) {
      fields.push([name, upload.file(start, end, fileName, contentType ?? 'text/plain')])
      continue
    }
    textBytes += end - start
    if (textBytes > LIMITS.bodyBytes) throw tooLarge(LIMITS.bodyBytes, 'Only files may be larger.')
    const text = decodeBodyText(await upload.read(start, end), contentType)
    fields.push([name, withoutJsonQuotes(text, part)])
  }
  return fields
}

async function readMultipart(
  context: Context,
  route: RouteDefinition,
  maxUpload: number,
): Promise<Field[] | undefined> {
  const boundary = parametersOf(context.req.header('content-type') ?? '').get('boundary')
  const scanner = boundary ? new BoundaryScanner(boundary) : undefined
  const upload = await readUpload(context, maxUpload, (chunk) => {
    scanner?.scan(chunk)
    if (scanner && scanner.ends.length > LIMITS.formFields + 1) throw tooManyFields()
  })
  if (!upload.size) return undefined
  const parts = scanner && (await readParts(upload, scanner))
  if (parts) return fieldsOfParts(route, upload, parts)
  throw badForm('Malformed multipart body; let FormData set the Content-Type and its boundary')
}

async function readUrlEncoded(context: Context): Promise<Field[] | undefined> {
  const text = decodeBodyText(await readBody(context, LIMITS.textBodyBytes))
  // Counted before parsing, which takes many times a field's size.
  if (text.split('&', LIMITS.formFields + 1).length > LIMITS.formFields) throw tooManyFields()
  return text ? [...new URLSearchParams(text)] : undefined
}

/** A field that is declared as a list or an object is parsed further, within the limits of JSON. */
function checkStructuredFields(route: RouteDefinition, fields: readonly Field[]): void {
  for (const [name, value] of fields) {
    const schema = schemaOfField(route, name)
    if (typeof value !== 'string' || !schema || /^(string|file)$/.test(typeOf(schema))) continue
    const problem = excessOf(value)
    if (problem) throw badForm(problem, name)
  }
}

/** Reads a URL-encoded or multipart body. Gives nothing for an empty one. */
export async function readForm(
  context: Context,
  route: RouteDefinition,
  maxUpload: number,
): Promise<Values | undefined> {
  const fields =
    essenceOf(context.req.header('content-type') ?? '') === URL_ENCODED
      ? await readUrlEncoded(context)
      : await readMultipart(context, route, maxUpload)
  if (!fields) return undefined
  checkStructuredFields(route, fields)
  return decodeForm(route, fields)
}
