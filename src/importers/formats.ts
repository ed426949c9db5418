import { isRecord, type Values } from '../objects.js'
import { SourceError } from '../source-error.js'
import type { Importer, SourceDocument } from './description/importer.js'
import type { importRonConfig } from './endpoint-gen/index.js'

/** A kind of API document. */
interface Format {
  fits(document: Values): boolean
  /** The part that lists what can be called. */
  operations: string
  load(): Promise<Importer>
}

const isVersion = (value: unknown): boolean =>
  /^(string|number)$/.test(typeof value) && /^\s*v?\d/.test(String(value))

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
]

/** An EndpointGen config is several files of RON, and so has an importer of another shape. */
export async function loadRonImporter(): Promise<typeof importRonConfig> {
  return (await import('./endpoint-gen/index.js')).importRonConfig
}

/** Tells a document's format by its content. */
export const formatOf = (value: unknown): Format | undefined =>
  isRecord(value) ? FORMATS.find((format) => format.fits(value)) : undefined

/** Whether a document lists anything to call, or only holds parts for others. */
export const hasOperations = (value: unknown): boolean =>
  Object.keys((value as Values)[formatOf(value)?.operations ?? ''] ?? {}).length > 0

function adviceFor(value: unknown): string {
  if (value === null) return 'it is empty'
  const { paths, swaggerVersion, item, log } = isRecord(value) ? value : ({} as Values)
  if (swaggerVersion) return 'Swagger 1.x is not read; convert it to OpenAPI'
  if (paths) return 'it has "paths" but no version; add "openapi": "3.1.0" at the top'
  if (Array.isArray(item)) return 'it looks like a Postman collection; convert it to OpenAPI'
  if (isRecord(log) && log.entries) return 'it looks like a HAR recording, which holds no contract'
  return 'give an OpenAPI, AsyncAPI, OpenRPC or EndpointGen document, or a TypeScript contract'
}

export const unknownFormat = ({ name, value }: SourceDocument): SourceError =>
  new SourceError(name, `is not an API document: ${adviceFor(value)}`)
