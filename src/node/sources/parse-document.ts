import { resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { ImportWarning, SourceDocument } from '../../importers/index.js'
import { parseKeepingDigits } from '../../schema/index.js'
import { SourceError } from '../../source-error.js'
import { attempt } from '../files/attempt.js'
import { displayName, readText, type WarnOfFile } from '../files/read-text.js'
import { fileVersion, isFile } from '../files/stats.js'
import { surveyDocument } from './document-limits.js'
import { parseJson, repeatedKeyFlaws } from './parse-json.js'
import { type Parsed, parseYaml, parseYamlWithBigints } from './parse-yaml.js'
import { type PositionFinder, positionFinder, type Syntax } from './positions/index.js'

/** A parsed file or download. */
export interface LoadedDocument extends SourceDocument {
  /** The `$ref`s that point to other documents, as they are written. */
  references: Set<string>
  /** Faults in its syntax that were read past. */
  warnings: ImportWarning[]
  positionOf: PositionFinder
}

/** The kind of a text is told by this many of its first characters. */
const SNIFFED_LENGTH = 1000
const STARTS_LIKE_JSON = /^\s*([{[]|\/[/*])/
const STARTS_LIKE_FLOW_YAML = /^\s*\{\s*\w+: /

function refuseOtherContent(start: string, name: string): void {
  if (start.includes('\0')) {
    throw new SourceError(name, 'is not a text file; give a JSON or YAML document')
  }
  if (/^\s*<(!doctype html|html)/i.test(start)) {
    throw new SourceError(name, 'is a web page; give the JSON or YAML document that it shows')
  }
  if (/^\s*```/.test(start)) {
    throw new SourceError(name, 'is wrapped in a Markdown code fence; remove the ``` lines')
  }
}

function parse(text: string, name: string): Parsed & { syntax: Syntax } {
  const start = text.slice(0, SNIFFED_LENGTH)
  refuseOtherContent(start, name)
  if (STARTS_LIKE_JSON.test(start)) {
    try {
      return { value: parseJson(text, name), flaws: [], syntax: 'json' }
    } catch (error) {
      // YAML may be written with brackets too, but it would misread broken JSON in silence.
      const mayBeYaml = /\.ya?ml$/i.test(name) || STARTS_LIKE_FLOW_YAML.test(start)
      if (!mayBeYaml) throw error
    }
  }
  return { ...parseYaml(text, name), syntax: 'yaml' }
}

/** Reads a file again, unless it has changed since now. */
function rereader(path: string): () => string | undefined {
  const version = fileVersion(path)
  return () => (fileVersion(path) === version ? readText(path) : undefined)
}

/** A file's text is not kept in memory. That of a download or a pipe must be. */
function textGetter(text: string, url: string): () => string | undefined {
  const path = url.startsWith('file:') ? fileURLToPath(url) : undefined
  return path && isFile(path) ? rereader(path) : () => text
}

/** Parses JSON or YAML, told apart by content. */
export function parseDocument(text: string, url: string, name: string): LoadedDocument {
  const { value, flaws: parserFlaws, syntax } = parse(text, name)
  const { references, keyCount } = surveyDocument(value, name)
  const flaws = syntax === 'json' ? repeatedKeyFlaws(text, keyCount) : parserFlaws
  return {
    url,
    name,
    value,
    references,
    warnings: flaws.map(({ position, message }) => ({ place: name + position, message })),
    positionOf: positionFinder(textGetter(text, url), syntax),
  }
}

const MANY_DIGITS = /\d{16}/

/** Reads a valid text again, with a bigint for each whole number that would be rounded. */
function parseWithBigints(text: string): unknown {
  return attempt(() => parseKeepingDigits(text, BigInt)) ?? parseYamlWithBigints(text)
}

/**
 * The value of a JSON or YAML file in any of the usual encodings. Fails with a `SourceError`. With
 * `keepsDigits`, a whole number that would be rounded is a bigint.
 */
export function readDataFile(
  path: string,
  warn?: WarnOfFile,
  { keepsDigits = false } = {},
): unknown {
  const name = displayName(resolve(path))
  const text = readText(path, name, warn)
  const { value, warnings } = parseDocument(text, pathToFileURL(path).href, name)
  for (const warning of warnings) warn?.(warning)
  return keepsDigits && MANY_DIGITS.test(text) ? parseWithBigints(text) : value
}
