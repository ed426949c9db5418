// Documents are read by js-yaml, which is several times faster than `yaml`.
import { createRequire } from 'node:module'
import type * as Yaml from 'js-yaml'
import { MAX_NESTING } from '../../importers/index.js'
import { wouldBeRounded } from '../../schema/index.js'
import { SourceError } from '../../source-error.js'
import { cachedOnDisk } from '../files/disk-cache.js'
import { checkExpansion, tooDeep } from './document-limits.js'

export interface Parsed<Value = unknown> {
  value: Value
  /** Faults that were read past, each with its line and column. */
  flaws: { position: string; message: string }[]
}

/** Below this length, parsing is as quick as the cache. */
const MIN_CACHED_LENGTH = 50_000
const MAX_MERGED_KEYS = 1_000_000
/** Raise this when the same text comes to be read differently. */
const CACHE_FORMAT = 'yaml 1'

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that YAML forbids
const UNPRINTABLE = /[\x01-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]/g

const loadParser = (): typeof Yaml => createRequire(import.meta.url)('js-yaml')

const positionOf = ({ mark }: Yaml.YAMLException): string =>
  mark ? `:${mark.line + 1}:${mark.column + 1}` : ''

function adviceFor({ mark }: Yaml.YAMLException, text: string): string {
  const nearby = text.split(/\r\n?|\n/, (mark?.line ?? 0) + 1).slice(-2)
  return nearby.some((line) => /(^ *|:)\u00a0/.test(line))
    ? 'replace the no-break spaces on this line or the one before with plain ones'
    : 'check the indentation and quotes up to here'
}

/** YAML 1.2 with merge keys. Dates and bytes stay text, as they are in JSON. */
function schemaOf({ CORE_SCHEMA, Type }: typeof Yaml): Yaml.Schema {
  const scalar = (tag: string, resolve?: (text: string) => boolean): Yaml.Type =>
    new Type(`tag:yaml.org,2002:${tag}`, { kind: 'scalar', resolve })
  return CORE_SCHEMA.extend({
    implicit: [scalar('merge', (text) => text === '<<')],
    explicit: [scalar('timestamp'), scalar('binary')],
  })
}

/** An unquoted `version: 1.10` is the number 1.1 to YAML; its writer meant the text. */
function restoreVersion(value: unknown, text: string): void {
  const info = (value as { info?: { version?: unknown } } | undefined)?.info
  if (typeof info?.version !== 'number') return
  const written = Array.from(text.matchAll(/\bversion["']?:[ \t]+([\d.]+)/g), (match) => match[1])
  info.version = written.find((version) => Number(version) === info.version) ?? String(info.version)
}

function syntaxError(cause: Yaml.YAMLException, text: string, name: string): SourceError {
  const place = name + positionOf(cause)
  if (cause.reason.includes('maxDepth')) return tooDeep(place)
  if (cause.reason.includes('maxTotalMergeKeys')) {
    const problem = `merges more than the limit of ${MAX_MERGED_KEYS} keys; use $ref there`
    return new SourceError(place, problem)
  }
  const problem = `invalid YAML: ${cause.reason}; ${adviceFor(cause, text)}`
  return new SourceError(place, problem, { cause })
}

/**
 * Every YAML document in a text. With a repeated key, the text is read again so that the last wins.
 */
function loadAll(text: string, name: string, lastKeyWins = false): Parsed<unknown[]> {
  const yaml = loadParser()
  const options = {
    schema: schemaOf(yaml),
    maxDepth: MAX_NESTING,
    maxTotalMergeKeys: MAX_MERGED_KEYS,
    json: lastKeyWins,
  }
  try {
    return { value: yaml.loadAll(text, null, options), flaws: [] }
  } catch (cause) {
    if (!(cause instanceof yaml.YAMLException)) throw cause
    if (lastKeyWins || cause.reason !== 'duplicated mapping key') {
      throw syntaxError(cause, text, name)
    }
    const message = 'this key is given twice; the last one counts'
    const { value } = loadAll(text, name, true)
    return { value, flaws: [{ position: positionOf(cause), message }] }
  }
}

function parse(text: string, name: string): Parsed {
  const printable = text.replace(UNPRINTABLE, '\uFFFD')
  const { value: all, flaws } = loadAll(printable, name)
  if (printable !== text) {
    flaws.unshift({ position: '', message: 'has control characters, which are read as \uFFFD' })
  }
  const documents = all.filter((document) => document != null)
  if (documents.length > 1) {
    throw new SourceError(name, 'holds several YAML documents; put each in a file of its own')
  }
  const [value = null] = documents
  checkExpansion(value, text.length, name)
  restoreVersion(value, text)
  return { value, flaws }
}

export function parseYaml(text: string, name: string): Parsed {
  // The cache holds JSON, which has no infinity.
  const isWorthCaching =
    text.length >= MIN_CACHED_LENGTH && !/\.(?:inf|Inf|INF|nan|NaN|NAN)[\s,\]}]/.test(text)
  return isWorthCaching
    ? cachedOnDisk([CACHE_FORMAT, text], () => parse(text, name))
    : parse(text, name)
}

/** Reads a text that `parseYaml` has taken, with bigints for whole numbers that would be rounded. */
export function parseYamlWithBigints(text: string): unknown {
  const yaml = loadParser()
  const { int } = (yaml as unknown as { types: { int: Yaml.Type } }).types
  const exactInteger = new yaml.Type('tag:yaml.org,2002:int', {
    kind: 'scalar',
    resolve: int.resolve,
    construct: (digits: string) =>
      wouldBeRounded(digits) ? BigInt(digits) : int.construct(digits),
  })
  const schema = schemaOf(yaml).extend({ implicit: [exactInteger] })
  const options = { schema, maxDepth: MAX_NESTING, maxTotalMergeKeys: MAX_MERGED_KEYS, json: true }
  const documents = yaml.loadAll(text.replace(UNPRINTABLE, '\uFFFD'), null, options)
  return documents.find((document) => document != null) ?? null
}
