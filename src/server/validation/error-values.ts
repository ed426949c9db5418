import type {
  ErrorLayout,
  FieldMapLayout,
  ObjectLayout,
  PlaceLayout,
  PlaceStyle,
  RequestPart,
} from '../../conventions/index.js'
import { namesFields } from '../../conventions/index.js'
import type { Issue } from '../../errors.js'
import { flatCase } from '../../names/index.js'
import { isPlainObject, type Values } from '../../objects.js'
import type { Member } from '../../schema/index.js'

/** What an error body, or one item of it, has to say. */
export interface Complaint {
  reason: string
  issues: readonly Issue[]
  /** The key around all the fields of the request's body, as in `{ "user": { … } }`. */
  wrapper?: string
}

/** The key in a map of fields for a reason that belongs to none, unless the schema has its own. */
const GENERAL_KEY = 'detail'

const PARTS: Readonly<Record<string, RequestPart>> = {
  param: 'path',
  query: 'query',
  header: 'header',
  cookie: 'cookie',
}

const partOf = (issue: Issue): RequestPart => PARTS[issue.in] ?? 'body'

const pointerStep = (key: string | number): string =>
  `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`

const PLACE_WRITERS: Record<PlaceStyle, (issue: Issue) => unknown> = {
  dotted: ({ path }) => path.join('.'),
  'dotted with part': (issue) => [partOf(issue), ...issue.path].join('.'),
  keys: ({ path }) => path,
  'keys with part': (issue) => [partOf(issue), ...issue.path],
  pointer: ({ path }) => path.map(pointerStep).join(''),
  part: partOf,
}

/** The name that a form has for the field of an issue. Empty where the issue is about no field. */
function fieldOf({ path }: Issue, wrapper: string | undefined): string {
  const isWrapped = path.length > 1 && path[0] === wrapper
  return path.slice(isWrapped ? 1 : 0).join('.')
}

const withField = (field: string, message: string): string =>
  field ? `${field}: ${message}` : message

function placeValue({ style, shape, parts }: PlaceLayout, issue: Issue | undefined): unknown {
  if (!issue || (parts && !parts.includes(partOf(issue)))) return undefined
  const place = PLACE_WRITERS[style](issue)
  // Some lists of keys take no numbers.
  const candidates = Array.isArray(place) ? [place, place.map(String)] : [place]
  return candidates.find((candidate) => shape.accepts(candidate))
}

/** The key under which a map has the reason for a field, and the reason's text there. */
function entryFor(map: FieldMapLayout, field: string, message: string): [string, string] {
  const listed = map.fields.find(({ key }) => flatCase(key) === flatCase(field))
  if (field && listed) return [listed.key, message]
  if (field && map.others && !map.general?.required) return [field, message]
  return [map.general?.key ?? GENERAL_KEY, withField(field, message)]
}

function fieldMapValue(map: FieldMapLayout, { reason, issues, wrapper }: Complaint): Values {
  const entries = issues.map((issue) => entryFor(map, fieldOf(issue, wrapper), issue.message))
  if (!issues.length) entries.push(entryFor(map, '', reason))
  const reasonsByKey = new Map<string, string[]>()
  for (const [key, text] of entries) reasonsByKey.set(key, [...(reasonsByKey.get(key) ?? []), text])

  const values = new Map(map.fields.map((member) => [member.key, emptyValueOf(member)]))
  for (const [key, reasons] of reasonsByKey) {
    const listed = map.fields.find((member) => member.key === key)
    if (!listed && !map.others) continue
    const isList = listed ? listed.shape.kind === 'array' : map.others === 'list'
    values.set(key, isList ? reasons : reasons.join('; '))
  }
  return Object.fromEntries(values)
}

function listValue(item: ErrorLayout, complaint: Complaint): unknown[] | undefined {
  const complaints = complaint.issues.map((issue): Complaint => {
    const field = namesFields(item) ? '' : fieldOf(issue, complaint.wrapper)
    return { ...complaint, reason: withField(field, issue.message), issues: [issue] }
  })
  if (!complaints.length) complaints.push(complaint)
  const items = complaints.map((one) => errorValues(item, one))
  return items.includes(undefined) ? undefined : items
}

/** What a property holds that has nothing to say. `undefined` leaves an optional one out. */
function emptyValueOf(member: Member): unknown {
  if (!member.required) return undefined
  return [[], {}, null, ''].find((empty) => member.accepts(empty))
}

const hasOwnReason = ({ properties }: ObjectLayout): boolean =>
  properties.some(({ layout }) => layout.kind === 'reason')

const isAboutFields = (member: Member, layout: ErrorLayout): boolean =>
  namesFields(layout) && !(layout.kind === 'object' && member.required)

function objectValue(object: ObjectLayout, complaint: Complaint): Values {
  const blamesNoField = hasOwnReason(object) && !complaint.issues.length
  const values: Values = {}
  for (const { member, layout } of object.properties) {
    const value =
      blamesNoField && isAboutFields(member, layout) ? undefined : errorValues(layout, complaint)
    if (value !== undefined) values[member.key] = value
    // A reason that does not fit, as in an enum, is left to the faker.
    else if (layout.kind !== 'reason') values[member.key] = emptyValueOf(member)
  }
  return values
}

/** The values that make an error body say what really went wrong. The faker adds the rest. */
export function errorValues(layout: ErrorLayout, complaint: Complaint): unknown {
  switch (layout.kind) {
    case 'reason':
      return layout.shape.accepts(complaint.reason) ? complaint.reason : undefined
    case 'refused value':
      return undefined
    case 'place':
      return placeValue(layout, complaint.issues[0])
    case 'field map':
      return fieldMapValue(layout, complaint)
    case 'list':
      return listValue(layout.item, complaint)
    case 'object':
      return objectValue(layout, complaint)
  }
}

/** An error body without the fields that it blames, where it has a reason beside them. */
export function withoutBlamedFields(layout: ErrorLayout, body: unknown): unknown {
  if (layout.kind !== 'object' || !isPlainObject(body)) return body
  const values = { ...body }
  for (const { member, layout: inner } of layout.properties) {
    const isBlame = hasOwnReason(layout) && isAboutFields(member, inner)
    const value = isBlame ? emptyValueOf(member) : withoutBlamedFields(inner, body[member.key])
    if (value === undefined) delete values[member.key]
    else values[member.key] = value
  }
  return values
}
