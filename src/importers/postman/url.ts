import { decodeText } from '../../contract/index.js'
import { isRecord } from '../../objects.js'
import { child, type DocumentNode, propertiesOf } from '../json-schema/document-node.js'
import { type Field, fieldsOfQuery, literalSegment, type Segment } from '../samples/exchange.js'
import { fieldsOf } from './fields.js'
import { VARIABLE, type Variables } from './variables.js'

export interface RequestUrl {
  /** The path within a variable such as `{{baseUrl}}`. */
  basePath: string
  segments: Segment[]
  query: Field[]
}

const SCHEME = /^([a-z][\w+.-]*|\{\{[^{}]*\}\}):\/\//i
/** In a path, such a variable is a setting and not an argument. */
const SETTING_NAME = /version|prefix|base|path|root|context/i
/** `:id`, `{{id}}`, and `{id}` as it is left over from an OpenAPI document. */
const PARAMETER = /^:([\w-]+)|\{\{([^{}]+)\}\}|\{([\w-]+)\}/g

function joined(parts: unknown, separator: string): string {
  const texts = [parts ?? []].flat().map((part) => (isRecord(part) ? part.value : part))
  return texts.map((text) => (typeof text === 'object' ? '' : text)).join(separator)
}

/** A URL is a text, or an object of its parts, which count for more than its `raw`. */
function textOf(url: DocumentNode): string {
  if (typeof url.value === 'string') return url.value.trim()
  const { raw, host, path } = propertiesOf(url)
  const rawText = typeof raw === 'string' ? raw.trim() : ''
  if (path === undefined && (rawText || host === undefined)) return rawText
  const query = /\?.*/s.exec(rawText)?.[0] ?? ''
  return `${joined(host, '.')}/${joined(path, '/').replace(/^\//, '')}${query}`
}

/** Parts a URL into what comes before its first slash, and the rest. */
function splitHost(url: string): [host: string, path: string] {
  const bare = url.replace(SCHEME, '')
  // A base URL that ends with a slash is followed by a path that starts with none.
  const [host = ''] = /^\{\{[^{}]*\}\}(?=[a-z])|^[^/]*/i.exec(bare) ?? []
  return [host, bare.slice(host.length)]
}

function withSettings(path: string, variables: Variables): string {
  return path.replace(VARIABLE, (written, name: string) => {
    const value = variables.resolve(written)
    const isSetting = SETTING_NAME.test(name) || /\/|^v\d+$/.test(value)
    return isSetting ? value : written
  })
}

function segmentOf(text: string, declared: Field[], variables: Variables): Segment {
  const parameters: Field[] = []
  let template = ''
  let end = 0
  for (const match of text.matchAll(PARAMETER)) {
    const [written, afterColon, variable, inBraces] = match
    const name = afterColon ?? variable ?? inBraces ?? ''
    const known = declared.find((field) => field.name === name)
    parameters.push({ ...known, name, value: known?.value || variables.resolve(written) })
    template += `${literalSegment(decodeText(text.slice(end, match.index))).template}{${name.replace(/[?#]/g, '')}}`
    end = match.index + written.length
  }
  const rest = decodeText(text.slice(end)).replaceAll('/', '%2F')
  return { template: template + literalSegment(rest).template, parameters }
}

/** Gives nothing for a request without a URL. */
export function readUrl(url: DocumentNode, variables: Variables): RequestUrl | undefined {
  const text = textOf(url)
  if (!text) return undefined
  const [, address = '', queryText = ''] = /^([^?#]*)\??([^#]*)/s.exec(text) ?? []
  const [host, ownPath] = splitHost(address)
  const [, hostPath] = splitHost(variables.resolve(host).replace(/[?#].*/s, ''))
  // A variable may hold the whole URL, and then its path is the request's.
  const path = ownPath ? withSettings(ownPath, variables) : hostPath
  const declared = fieldsOf(child(url, 'variable'), variables)
  const parts = path.replace(/\/+/g, '/').replace(/^\//, '').split('/')

  const listed = child(url, 'query')
  const decoded = (field: Field): Field => ({
    ...field,
    name: decodeText(field.name),
    value: decodeText(field.value.replaceAll('+', ' ')),
  })
  return {
    basePath: ownPath ? hostPath : '',
    segments: parts.map((part) => segmentOf(part, declared, variables)),
    query: Array.isArray(listed.value)
      ? fieldsOf(listed, variables).map(decoded)
      : fieldsOfQuery(variables.resolve(queryText)),
  }
}

/** Reads `/users/ada` as `/users/:name`, where a saved response's URL spells its request's out. */
export function fitToTemplate(segments: Segment[], template: Segment[]): Segment[] {
  if (segments.length !== template.length) return segments
  const fitted = segments.map((segment, index) => {
    const wanted = template[index] as Segment
    const [parameter] = wanted.parameters
    const takesWholeSegment = parameter && wanted.template === `{${parameter.name}}`
    if (!takesWholeSegment || segment.parameters.length > 1) return segment
    const value = segment.parameters[0]?.value ?? segment.template
    return { template: wanted.template, parameters: [{ ...parameter, value }] }
  })
  const fits = fitted.every((segment, index) => segment.template === template[index]?.template)
  return fits ? fitted : segments
}
