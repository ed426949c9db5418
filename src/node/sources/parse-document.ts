import { resolve } from 'node:path'
import type { ImportWarning } from '../../importers/description/importer.js'
import { SourceError } from '../../source-error.js'
import { displayName, readText } from '../files/read-text.js'
import { surveyDocument } from './document-limits.js'
import { parseJson } from './parse-json.js'
import { type Parsed, parseYaml } from './parse-yaml.js'

export interface ParsedDocument {
  value: unknown
  /** The `$ref`s that point to other documents, as they are written. */
  references: Set<string>
  warnings: ImportWarning[]
}

function parse(text: string, name: string): Parsed {
  const start = text.slice(0, 1000)
  if (start.includes('\0'))
    throw new SourceError(name, 'is not a text file; give a JSON or YAML document')
  if (/^\s*<(!doctype html|html)/i.test(start)) {
    throw new SourceError(name, 'is a web page; give the JSON or YAML document that it shows')
  }
  if (/^\s*```/.test(start))
    throw new SourceError(name, 'is wrapped in a Markdown code fence; remove the ``` lines')
  if (!/^\s*([{[]|\/[/*])/.test(start)) return parseYaml(text, name)
  try {
    return { value: parseJson(text, name), flaws: [] }
  } catch (error) {
    // YAML may be written with brackets too, but it would misread broken JSON in silence.
    if (/\.ya?ml$/i.test(name) || /^\s*\{\s*\w+: /.test(start)) return parseYaml(text, name)
    throw error
  }
}

/** Parses JSON or YAML, told apart by content. */
export function parseDocument(text: string, name: string): ParsedDocument {
  const { value, flaws } = parse(text, name)
  const warnings = flaws.map(({ position, message }) => ({ place: name + position, message }))
  return { value, references: surveyDocument(value, name), warnings }
}

/** The value of a JSON or YAML file in any of the usual encodings. Fails with a `SourceError`. */
export function readDataFile(path: string): unknown {
  const name = displayName(resolve(path))
  return parseDocument(readText(path, name), name).value
}
