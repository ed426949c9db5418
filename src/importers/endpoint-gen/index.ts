import { isRecord } from '../../objects.js'
import type { Description } from '../description/description.js'
import type {
  ImportContext,
  Importer,
  ImportWarning,
  SourceDocument,
} from '../description/importer.js'
import {
  type DocumentNode,
  itemsOf,
  membersOf,
  placeOf,
  rootOf,
} from '../json-schema/document-node.js'
import {
  addErrorCodesJson,
  addRonFile,
  addServicesJson,
  type Config,
  emptyConfig,
} from './config.js'
import type { ConfigNode } from './config-node.js'
import { describeConfig } from './describe-config.js'
import { parseRon } from './parse-ron.js'

export interface TextFile {
  name: string
  text: string
}

/** The files of an EndpointGen config. */
export interface ConfigFiles {
  ron: TextFile[]
  /** `version.toml` */
  version?: TextFile
  /** `error_codes.json` */
  errorCodes?: SourceDocument
}

/** The newest generator and library whose formats are known here. */
const KNOWN_VERSIONS = { binary: '1.13.1', libs: '2.1.5' }

function newerVersions({ name, text }: TextFile): ImportWarning[] {
  return Object.entries(KNOWN_VERSIONS).flatMap(([table, known]) => {
    const body = text.replace(/#.*/g, '').split(`[${table}]`)[1]?.split('[')[0]
    const wanted = /version\s*=\s*["'][\^~>=\s]*(\d+(?:\.\d+)*)/.exec(body ?? '')?.[1]
    if (!wanted || wanted.localeCompare(known, 'en', { numeric: true }) <= 0) return []
    return {
      place: name,
      message: `[${table}] ${wanted} is newer than ${known}; what is new in it may be ignored`,
    }
  })
}

function fromJson(node: DocumentNode): ConfigNode {
  const place = (): string => placeOf(node)
  if (Array.isArray(node.value)) return { items: itemsOf(node).map(fromJson), isList: true, place }
  if (!isRecord(node.value)) return { scalar: node.value as ConfigNode['scalar'], place }
  return { fields: new Map(membersOf(node).map(([key, member]) => [key, fromJson(member)])), place }
}

function describe(
  config: Config,
  errorCodes: SourceDocument | undefined,
  warn: ImportContext['warn'],
): Description {
  if (errorCodes) addErrorCodesJson(config, fromJson(rootOf(errorCodes)))
  return describeConfig(config, warn)
}

/** Imports the RON files of one config. Names resolve across them. */
export function importRonConfig(
  { ron, version, errorCodes }: ConfigFiles,
  warn: ImportContext['warn'],
): Description {
  for (const warning of version ? newerVersions(version) : []) warn(warning)
  const config = emptyConfig()
  for (const { name, text } of ron) addRonFile(config, parseRon(text, name))
  return describe(config, errorCodes, warn)
}

/** Imports the `services.json` that EndpointGen writes. */
export const importServicesJson: Importer = (document, { referenced, warn }) => {
  const config = emptyConfig()
  addServicesJson(config, fromJson(rootOf(document)))
  const beside = ['error_codes/error_codes.json', 'error_codes.json'].map((path) =>
    referenced(new URL(path, document.url).href),
  )
  return describe(
    config,
    beside.find((found) => 'value' in found),
    warn,
  )
}
