import { isRecord, type Values } from '../objects.js'
import { SourceError } from '../source-error.js'
import type { Importer, SourceDocument } from './description/importer.js'
import type { importRonConfig } from './endpoint-gen/index.js'

/** A kind of API document. */
interface Format {
  /** @param name The file's path or URL, where it is known. */
  fits(document: Values, name: string): boolean
  /** The part that lists what can be called. */
  operations?: string
  /**
   * It holds samples of an API, and no description. A `$ref` in it is data, and a folder's file of
   * this format is not taken for an API.
   */
  isSamples?: boolean
  load(): Promise<Importer>
}

const isVersion = (value: unknown): boolean =>
  /^(string|number)$/.test(typeof value) && /^\s*v?\d/.test(String(value))

const isPostman = (value: unknown): boolean =>
  isRecord(value) && isRecord(value.info) && Array.isArray(value.item)

/** Nothing marks a `db.json`. It goes by its name, or by having records and nothing but tables. */
function isDatabase(document: Values, name: string): boolean {
  if (/(^|[\\/._-])(db|database)\.json$/i.test(name)) return true
  const { $schema: _, ...tables } = document
  const values = Object.values(tables)
  const hasRecords = values.some((value) => Array.isArray(value) && value.every(isRecord))
  const isBrokenDescription =
    isRecord(tables.paths) || (isRecord(tables.info) && 'schema' in tables.info)
  return (
    hasRecords && !isBrokenDescription && values.every((it) => isRecord(it) || Array.isArray(it))
  )
}

const FORMATS: Format[] = [
  {
    fits: ({ openapi, swagger }) => isVersion(openapi ?? swagger),
    operations: 'paths',
    load: async () => (await import('./openapi/index.js')).importOpenApi,
  },
  {
    fits: ({ asyncapi }) => isVersion(asyncapi),
    operations: 'channels',
    load: async () => (await import('./asyncapi/index.js')).importAsyncApi,
  },
  {
    fits: ({ openrpc }) => isVersion(openrpc),
    operations: 'methods',
    load: async () => (await import('./openrpc/index.js')).importOpenRpc,
  },
  {
    fits: ({ services, enums }) =>
      Array.isArray(services) &&
      Array.isArray(services[0]?.endpoints) &&
      (!!enums || 'code' in Object(services[0].endpoints[0])),
    operations: 'services',
    load: async () => (await import('./endpoint-gen/index.js')).importServicesJson,
  },
  {
    fits: (document) => isPostman(document) || isPostman(document.collection),
    isSamples: true,
    load: async () => (await import('./postman/index.js')).importPostman,
  },
  {
    fits: ({ log }) => isRecord(log) && Array.isArray(log.entries),
    isSamples: true,
    load: async () => (await import('./har/index.js')).importHar,
  },
  {
    fits: isDatabase,
    isSamples: true,
    load: async () => (await import('./db-json/index.js')).importDbJson,
  },
]

/** An EndpointGen config is several files of RON, and so has an importer of another shape. */
export async function loadRonImporter(): Promise<typeof importRonConfig> {
  return (await import('./endpoint-gen/index.js')).importRonConfig
}

/** Tells a document's format by its content. */
export const formatOf = (value: unknown, name = ''): Format | undefined =>
  isRecord(value) ? FORMATS.find((format) => format.fits(value, name)) : undefined

/** Whether a document lists anything to call, or only holds parts for others. */
export const hasOperations = (value: unknown): boolean =>
  Object.keys((value as Values)[formatOf(value)?.operations ?? ''] ?? {}).length > 0

function adviceFor(value: unknown): string {
  if (value === null) return 'it is empty'
  const document = isRecord(value) ? value : {}
  const { paths, swaggerVersion, info, log } = document
  if (swaggerVersion) return 'Swagger 1.x is not read; convert it to OpenAPI'
  if (paths) return 'it has "paths" but no version; add "openapi": "3.1.0" at the top'
  if (document._postman_variable_scope) return 'it is a Postman environment; give the collection'
  if (document.requests && document.order) return 'Postman 1 is not read; export it as version 2.1'
  if (isRecord(info) && /postman/.test(String(info.schema))) {
    return 'a Postman collection needs a list under "item"; export it again'
  }
  if (isRecord(log)) return 'a HAR file needs a list under "log.entries"; save it again'
  const advice =
    'give an OpenAPI, AsyncAPI, OpenRPC or EndpointGen document, a Postman collection, a HAR file, a db.json or a TypeScript contract'
  return Array.isArray(value) ? `${advice}. A db.json names its lists: { "posts": […] }` : advice
}

export const unknownFormat = ({ name, value }: SourceDocument): SourceError =>
  new SourceError(name, `is not an API document: ${adviceFor(value)}`)
