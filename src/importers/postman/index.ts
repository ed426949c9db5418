import { isRecord } from '../../objects.js'
import { SourceError } from '../../source-error.js'
import type { ImportContext, Importer } from '../description/importer.js'
import {
  asText,
  child,
  type DocumentNode,
  itemsOf,
  placeOf,
  propertiesOf,
  rootOf,
} from '../json-schema/document-node.js'
import { describeExchanges } from '../samples/describe-exchanges.js'
import {
  type Credential,
  credentialIn,
  type Exchange,
  type SampleRequest,
  type SampleResponse,
} from '../samples/exchange.js'
import { credentialOf } from './auth.js'
import { requestBodyOf, responseBodyOf } from './bodies.js'
import { descriptionOf, headersOf } from './fields.js'
import { fitToTemplate, readUrl } from './url.js'
import { Variables } from './variables.js'

/** What a folder hands down to its items. */
interface Folder {
  tag?: string | undefined
  credential?: Credential | undefined
  variables: Variables
}

/** Gathers the exchanges of a collection. Its scripts are never looked at. */
class CollectionReader {
  readonly exchanges: Exchange[] = []
  readonly basePaths = new Set<string>()

  constructor(private readonly context: Pick<ImportContext, 'warn'>) {}

  readFolder(node: DocumentNode, outer: Folder): void {
    const variables = outer.variables.within(node)
    const credential = credentialOf(node, outer.credential, variables)
    const folder = { tag: asText(propertiesOf(node).name), credential, variables }
    for (const item of itemsOf(child(node, 'item'))) {
      const { item: items, request } = propertiesOf(item)
      if (Array.isArray(items)) this.readFolder(item, folder)
      else if (request) this.readItem(item, { ...folder, variables: variables.within(item) })
      else this.warn(item, 'an item must have a "request" or a list under "item"; it is left out')
    }
  }

  private readItem(item: DocumentNode, folder: Folder): void {
    const node = child(item, 'request')
    const request = this.readRequest(node, folder)
    if (!request) {
      this.warn(node, 'the request needs a URL and a method such as GET; it is left out')
      return
    }
    const docs = {
      name: asText(propertiesOf(item).name),
      description: descriptionOf(node) ?? descriptionOf(item),
      tag: folder.tag,
    }
    this.exchanges.push({ request, docs })
    // A saved request shares the item's auth, but not a header that was typed in.
    const credential = credentialOf(node, folder.credential, folder.variables)
    const inherited = { ...folder, credential }
    for (const saved of itemsOf(child(item, 'response'))) {
      const response = this.readResponse(saved, folder.variables)
      const stated = child(saved, 'originalRequest')
      const read = this.readRequest(stated, inherited) ?? request
      // A bare URL changes nothing else of the request.
      const original = isRecord(stated.value)
        ? read
        : { ...request, segments: read.segments, query: read.query }
      const segments = fitToTemplate(original.segments, request.segments)
      if (response) this.exchanges.push({ request: { ...original, segments }, response, docs })
    }
  }

  private readRequest(node: DocumentNode, folder: Folder): SampleRequest | undefined {
    const { variables } = folder
    // A request may be no more than its URL.
    const url = readUrl(isRecord(node.value) ? child(node, 'url') : node, variables)
    const method = variables.resolve(asText(propertiesOf(node).method) ?? 'GET').toUpperCase()
    if (!url || !/^[A-Z-]+$/.test(method)) return undefined
    const { basePath, segments, query } = url
    this.basePaths.add(basePath)
    const headers = headersOf(node, variables)
    const hasBody = method !== 'GET' && method !== 'HEAD'
    return {
      method,
      segments,
      query,
      headers,
      body: hasBody ? requestBodyOf(node, headers, variables) : undefined,
      credential: credentialOf(node, folder.credential, variables) ?? credentialIn(headers, query),
    }
  }

  private readResponse(node: DocumentNode, variables: Variables): SampleResponse | undefined {
    const { name, code } = propertiesOf(node)
    // An example that was typed in has no code until its author picks one.
    const status = asText(code) ?? '200'
    if (!isRecord(node.value) || !/^[2-5]\d\d$/.test(status)) {
      this.warn(node, 'a saved response must have a "code" from 200 to 599; it is left out')
      return undefined
    }
    const headers = headersOf(node, variables).filter(({ isDisabled }) => !isDisabled)
    const body = responseBodyOf(node, headers)
    return { name: asText(name) ?? 'example', status: Number(status), headers, body }
  }

  private warn(node: DocumentNode, message: string): void {
    this.context.warn({ place: placeOf(node), message })
  }
}

/** Reads a Postman collection of version 2.0 or 2.1. */
export const importPostman: Importer = (document, context) => {
  const top = rootOf(document)
  // Postman's own API wraps the collections that it gives out.
  const root = isRecord(propertiesOf(top).collection) ? child(top, 'collection') : top
  const reader = new CollectionReader(context)
  reader.readFolder(root, { variables: new Variables() })
  const { exchanges, basePaths } = reader
  if (exchanges.length === 0) {
    const problem = 'the collection has no request with a URL; add one, and export it again'
    throw new SourceError(placeOf(child(root, 'item')), problem)
  }

  const info = child(root, 'info')
  const { name, version, schema } = propertiesOf(info)
  const api = {
    format: `Postman ${asText(schema)?.includes('v2.0') ? '2.0' : '2.1'}`,
    info: { title: asText(name), version: asText(version), description: descriptionOf(info) },
    basePaths: [...basePaths],
    exchanges,
    savesAnswers: true,
    notes: [],
  }
  return describeExchanges(api, document, context)
}
