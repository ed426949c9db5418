import type { ParameterStyle } from '../../contract/index.js'
import { isJsonType } from '../../media-type.js'
import {
  call,
  type Entries,
  type Expression,
  entries,
  method,
  optionalRecord,
  record,
  value,
} from '../description/expression.js'
import { beneathDocs, withMeta } from '../json-schema/annotations.js'
import { unionOf } from '../json-schema/choices.js'
import { child, type DocumentNode, membersOf, propertiesOf } from '../json-schema/document-node.js'
import { bySchema, declaredTypes, isForm, isText, JSON_TYPE, type Media, mediaOf } from './media.js'
import { type Field, fieldsOf, parametersOf, styleOf } from './parameters.js'
import type { Operation, Reader } from './reader.js'

/** The `contentType` of a form's field may list several types. */
const isOnlyJson = (types: string): boolean => !types.includes(',') && isJsonType(types)

/** A part's media type, unless it is a choice of several or what a part has anyway. */
function partLabel(contentType: unknown): { contentType: string } | undefined {
  const isUsual = /[,*]|^text\/plain|octet-stream/.test(String(contentType))
  return typeof contentType === 'string' && !isUsual ? { contentType } : undefined
}

type Slot = 'json' | 'form' | 'body'

interface Body {
  input: Partial<Record<Slot, Expression>>
  accepts: string[]
  styles: [string, ParameterStyle][]
}

function slotOf({ type, schema }: Media, { lowering }: Reader): Slot {
  const types = lowering.types(schema)
  if (isForm(type)) return types.length && !types.includes('object') ? 'body' : 'form'
  const mayBeJson =
    /^(\*|application)\/\*$/.test(type) && schema.value !== undefined && !types.includes('file')
  return isJsonType(type) || mayBeJson ? 'json' : 'body'
}

function lowerBody(slot: Slot, media: Media[], { lowering }: Reader): Expression {
  if (slot === 'body') {
    const [first] = media as [Media]
    if (
      !media.every(({ type, schema }) => isText(type) && !lowering.types(schema).includes('file'))
    ) {
      return call('z.file')
    }
    const isString = media.length === 1 && String(lowering.types(first.schema)) === 'string'
    return isString ? lowering.schema(first.schema) : call('z.string')
  }
  const described = media.filter(({ schema }) => schema.value !== undefined)
  if (!described.length) {
    return slot === 'form' ? call('z.looseObject', record({})) : call('z.unknown')
  }
  const files = slot === 'form' && media.some(({ type }) => type.startsWith('multipart'))
  const groups = bySchema(described)
  const options = groups.map((group) => {
    const schema = lowering.schema(group[0].schema, { direction: 'request', files })
    const isOneOfSeveral = slot === 'json' && groups.length > 1
    return isOneOfSeveral ? withMeta(schema, { mediaTypes: group.map(({ type }) => type) }) : schema
  })
  return unionOf(options)
}

/**
 * How a form's fields are written: as its `encoding` says, and objects in a multipart form as JSON.
 */
function formStyles({ type, node, schema }: Media, reader: Reader): Body['styles'] {
  return membersOf(child(reader.follow(schema), 'properties')).flatMap(
    ([name, property]): Body['styles'] => {
      const encoding = child(node, 'encoding', name)
      const { style, explode, contentType } = propertiesOf(encoding)
      if (encoding.value === undefined && !type.startsWith('multipart')) return []
      const types = reader.lowering.types(property)
      if (style !== undefined || explode !== undefined) {
        const stated = styleOf(encoding, 'form', types, reader)
        return stated ? [[name, stated]] : []
      }
      const isJsonText = contentType
        ? isOnlyJson(String(contentType)) && !types.includes('file')
        : String(types) === 'object'
      const label = type.startsWith('multipart') ? partLabel(contentType) : undefined
      if (isJsonText) return [[name, { style: 'json', ...label }]]
      return label ? [[name, { style: 'deepObject', ...label }]] : []
    },
  )
}

function bodyOf(holder: DocumentNode, operation: Operation, reader: Reader): Body {
  const declared = mediaOf(holder, 'consumes', operation, reader)
  // Swagger 2's list of types is often the whole document's, and a form is never a `body`
  // parameter.
  const fitting = reader.isSwagger
    ? declared.map((media) => (isForm(media.type) ? { ...media, type: JSON_TYPE } : media))
    : declared
  const body: Body = {
    input: {},
    accepts: [...new Set(fitting.map(({ type }) => type))],
    styles: [],
  }
  for (const slot of ['json', 'form', 'body'] as const) {
    const media = fitting.filter((candidate) => slotOf(candidate, reader) === slot)
    if (!media[0]) continue
    const schema = lowerBody(slot, media, reader)
    const isRequired = propertiesOf(holder).required === true
    body.input[slot] = isRequired
      ? schema
      : beneathDocs(schema, (inner) => method(inner, 'optional'))
    if (slot === 'form') body.styles = formStyles(media[0], reader)
  }
  return body
}

/** The types of a Swagger 2 form. */
function formTypes(parameters: DocumentNode[], { node }: Operation, reader: Reader): string[] {
  const declared = declaredTypes('consumes', node, reader).filter(isForm)
  if (declared.length) return declared
  const hasFile = parameters.some((parameter) => propertiesOf(parameter).type === 'file')
  return hasFile
    ? ['multipart/form-data']
    : ['application/x-www-form-urlencoded', 'multipart/form-data']
}

const LOCATIONS = ['param', 'query', 'header', 'cookie', 'form'] as const

/** A route's `input`, `styles` and `accepts`. */
export function requestOf(operation: Operation, reader: Reader): Entries {
  const parameters = parametersOf(operation, reader)
  // `fetch` neither sends nor reads a body with these methods.
  const hasBody = !/^(GET|HEAD)$/.test(operation.method)
  const fields = parameters
    .flatMap((parameter) => fieldsOf(parameter, operation, reader))
    .filter(({ location }) => hasBody || location !== 'form')
  const holder = parameters.find((parameter) => propertiesOf(parameter).in === 'body')
  const body = hasBody
    ? bodyOf(holder ?? reader.follow(child(operation.node, 'requestBody')), operation, reader)
    : undefined
  const at = (location: string): Field[] => fields.filter((field) => field.location === location)

  const input = LOCATIONS.map((location) => [
    location,
    optionalRecord(at(location).map(({ name, schema }) => [name, schema])),
  ])
  const styles = LOCATIONS.flatMap((location): Entries => {
    const own = at(location).flatMap(({ name, style }) => (style ? [[name, style] as const] : []))
    const all = [...own, ...(location === 'form' && body ? body.styles : [])]
    return all.length ? [[location, value(Object.fromEntries(all))]] : []
  })
  const accepts = [
    ...(body?.accepts ?? []),
    ...(at('form').length ? formTypes(parameters, operation, reader) : []),
  ]
  return entries({
    input: optionalRecord(entries({ ...Object.fromEntries(input), ...body?.input })),
    styles: optionalRecord(styles),
    accepts: accepts.length && String(accepts) !== JSON_TYPE ? value(accepts) : undefined,
  })
}
