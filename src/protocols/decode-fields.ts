import { decodeText } from '../contract/index.js'
import { isJsonLikeType } from '../media-type.js'
import { isRecord, ownValue, type Values } from '../objects.js'
import {
  catchallOf,
  type Fields,
  fieldsOf,
  isOptional,
  isSchema,
  itemSchemaOf,
  type Schema,
  typeOf,
  unionOf,
} from '../schema/index.js'
import { decodeJoined } from './decode-joined.js'
import { insertField } from './field-tree.js'
import { revive } from './revive.js'
import { type FieldRoute, isSpread, styleOf, wholeQueryName } from './styles.js'

// These turn text into what each field's schema wants. They validate nothing: text that does not
// fit stays text.

/** A decoded name, and a value that is still escaped. */
type RawPair = [name: string, value: string | Blob]

const BRACKETED = /^[^[\]]+(\[[^[\]]*\])+$/

const unescapeQuery = (raw: string): string =>
  decodeText(raw.includes('+') ? raw.replaceAll('+', ' ') : raw)

/**
 * Only what `encodeHeaderValue` escapes is unescaped, so a percent-encoded URL in a header stays as
 * it is.
 */
const unescapeHeader = (raw: string): string =>
  raw.trim().replace(/(%[0189A-F][\dA-F])+/g, decodeText)

function splitPairs(
  text: string,
  separator: string | RegExp,
  unescapeText: (raw: string) => string,
): RawPair[] {
  const pairs: RawPair[] = []
  for (const pair of text.split(separator)) {
    const at = pair.indexOf('=')
    if (pair)
      pairs.push(
        at < 0 ? [unescapeText(pair), ''] : [unescapeText(pair.slice(0, at)), pair.slice(at + 1)],
      )
  }
  return pairs
}

/**
 * Files `a[b][0]=x` under its keys. `a[]=x` adds to a list, and `a[][b]=x` to its first item that
 * lacks `b`.
 */
function insertBracketed(
  tree: Values,
  name: string,
  value: unknown,
  seen: Map<string, number>,
): void {
  const keys = name.slice(0, -1).split(/\]?\[/)
  const isAppend = keys.at(-1) === ''
  const count = seen.get(name) ?? 0
  seen.set(name, count + 1)
  const path = (isAppend ? keys.slice(0, -1) : keys).map((key) => key || `${count}`)
  insertField(tree, path, isAppend ? [value] : value)
}

/** An exploded object has its properties among the other keys. Moves them under its name. */
function gatherExploded(tree: Values, name: string, fields: Fields): void {
  const schema = fields[name] as Schema
  if (!/^(object|record|intersection)$/.test(typeOf(schema))) return
  const shape = fieldsOf(schema)
  const catchall = catchallOf(schema)
  const isOpen = catchall ? typeOf(catchall) !== 'never' : !Object.keys(shape ?? {}).length
  const keys = Object.keys(tree).filter(
    (key) => (isOpen || ownValue(shape, key)) && !ownValue(fields, key),
  )
  // An object with no property given leaves no trace in the text.
  if (!keys.length && isOptional(schema)) return
  tree[name] = Object.fromEntries(keys.map((key) => [key, tree[key]]))
  for (const key of keys) delete tree[key]
}

/** Many back ends take `pageSize` for `PageSize`, and their clients rely on that. */
function declaredSpelling(fields: Fields, name: string): string {
  if (Object.hasOwn(fields, name)) return name
  const lowerCase = name.toLowerCase()
  return Object.keys(fields).find((key) => key.toLowerCase() === lowerCase) ?? name
}

function decodePairs(
  route: FieldRoute,
  location: 'query' | 'form' | 'cookie',
  pairs: RawPair[],
  unescapeText: (raw: string) => string,
): Values {
  const declared = route.input?.[location] ?? {}
  const fields = fieldsOf(declared) ?? {}
  const tree: Values = {}
  const joined: Values = {}
  const seen = new Map<string, number>()
  for (const [sentName, raw] of pairs) {
    const name = location === 'query' ? declaredSpelling(fields, sentName) : sentName
    const schema = ownValue(fields, name)
    const style = schema && styleOf(route, location, name)
    if (style && !isSpread(style) && typeof raw === 'string') {
      insertField(joined, [name], decodeJoined(schema, raw, style, unescapeText))
      continue
    }
    const value = typeof raw === 'string' ? unescapeText(raw) : raw
    if (!schema && BRACKETED.test(name)) insertBracketed(tree, name, value, seen)
    else insertField(tree, [name], value)
  }
  for (const name of Object.keys(route.styles?.[location] ?? {})) {
    const style = styleOf(route, location, name)
    const isFlattened = isSpread(style) && style.style !== 'deepObject'
    if (isFlattened && ownValue(fields, name) && !Object.hasOwn(tree, name))
      gatherExploded(tree, name, fields)
  }
  // A list may come as one JSON part for each item, and have only one.
  for (const [name, value] of Object.entries(joined)) {
    const isList = typeOf(fields[name] as Schema) === 'array'
    if (location === 'form' && isList && isRecord(value)) joined[name] = [value]
  }
  const whole = isSchema(declared) ? revive(declared, tree, true) : undefined
  if (isRecord(whole)) return Object.assign(whole, joined)
  for (const name of Object.keys(tree))
    tree[name] = revive(ownValue(fields, name), tree[name], true)
  return Object.assign(tree, joined)
}

/** Takes the text after the path, with or without its `?`. */
export function decodeQuery(route: FieldRoute, search: string): Values {
  if (!search && !route.styles?.query) return {}
  const text = search.replace(/^\?/, '')
  const wholeName = wholeQueryName(route)
  const pairs: RawPair[] =
    wholeName && text ? [[wholeName, text]] : splitPairs(text, '&', unescapeQuery)
  return decodePairs(route, 'query', pairs, unescapeQuery)
}

/** The declared headers that are present, under their declared names. */
export function decodeHeaders(
  route: FieldRoute,
  get: (name: string) => string | null | undefined,
): Values {
  const values: Values = {}
  for (const [name, schema] of Object.entries(route.input?.header ?? {})) {
    const raw = get(name)
    if (raw == null) continue
    insertField(
      values,
      [name],
      decodeJoined(schema, raw, styleOf(route, 'header', name), unescapeHeader),
    )
  }
  return values
}

/** The declared cookies that are present. */
export function decodeCookies(route: FieldRoute, header: string | null | undefined): Values {
  const fields = route.input?.cookie
  if (!header || !fields) return {}
  const unquote = (raw: string): string => decodeText(raw.replace(/^"(.*)"$/, '$1'))
  // A browser sends a name once for each path that has set it, the closest first.
  const pairs = splitPairs(header.trim(), /; */, decodeText).filter(
    ([name], index, all) =>
      isSpread(styleOf(route, 'cookie', name)) ||
      all.findIndex(([other]) => other === name) === index,
  )
  const values = decodePairs(route, 'cookie', pairs, unquote)
  return Object.fromEntries(Object.entries(values).filter(([name]) => ownValue(fields, name)))
}

/**
 * Whether a field takes no files, so that a part which came as one, such as JSON in a `Blob`, is
 * meant as text.
 */
export function takesNoFile(schema: Schema | undefined): boolean {
  if (!schema) return false
  const type = typeOf(schema)
  if (type === 'array') return takesNoFile(itemSchemaOf(schema))
  const union = unionOf(schema)
  if (union) return union.options.every(takesNoFile)
  return /^(object|record|intersection|number|boolean|enum|string)$/.test(type)
}

export const isTextual = ({ type }: Pick<Blob, 'type'>): boolean =>
  type.startsWith('text/') || isJsonLikeType(type)

/** jsdom and happy-dom replace the `File` that `z.file()` asks for, but not the one that Node makes. */
async function asGlobalFile(part: Pick<File, 'arrayBuffer' | 'name' | 'type'>): Promise<File> {
  if (part instanceof File) return part
  return new File([await part.arrayBuffer()], part.name, { type: part.type })
}

/** Async, because a JSON part may come as a file that has to be read. */
export async function decodeForm(
  route: FieldRoute,
  form: Iterable<[name: string, part: string | File]>,
): Promise<Values> {
  const fields = fieldsOf(route.input?.form ?? {})
  const pairs: RawPair[] = []
  for (const [name, part] of form) {
    if (typeof part === 'string') pairs.push([name, part])
    // A file input in which nothing was chosen sends a file with no name and no bytes.
    else if (part.name || part.size) {
      const isLabelled = !!ownValue(route.styles?.form, name)?.contentType
      const isText = (isLabelled || isTextual(part)) && takesNoFile(ownValue(fields, name))
      pairs.push([name, isText ? await part.text() : await asGlobalFile(part)])
    }
  }
  return decodePairs(route, 'form', pairs, String)
}
