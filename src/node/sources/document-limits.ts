import { MAX_NESTING } from '../../importers/index.js'
import { SourceError } from '../../source-error.js'

/** How many characters YAML's aliases may add to a document. */
const MAX_ALIAS_GROWTH = 30_000_000

export const tooDeep = (name: string): SourceError =>
  new SourceError(
    name,
    `is nested deeper than the limit of ${MAX_NESTING} levels, or has a YAML alias inside its own anchor; use $ref there`,
  )

/** Refuses a document whose aliases make it too large or endless. */
export function checkExpansion(document: unknown, textLength: number, name: string): void {
  let charactersLeft = textLength + MAX_ALIAS_GROWTH
  const visit = (value: unknown, depth: number): void => {
    if (depth > MAX_NESTING) throw tooDeep(name)
    charactersLeft -= typeof value === 'string' ? value.length + 2 : 2
    if (charactersLeft < 0) {
      const limit = `the limit of ${MAX_ALIAS_GROWTH / 1e6} million characters`
      throw new SourceError(name, `its YAML aliases expand past ${limit}; use $ref in their place`)
    }
    if (Array.isArray(value)) for (const item of value) visit(item, depth + 1)
    else if (typeof value === 'object') {
      for (const key in value) {
        charactersLeft -= key.length
        visit((value as Record<string, unknown>)[key], depth + 1)
      }
    }
  }
  visit(document, 0)
}

interface Survey {
  /** The `$ref`s that point to other documents, as they are written. */
  references: Set<string>
  /** How many keys all its objects have. */
  keyCount: number
}

/** Refuses a document that is nested too deeply. A large one is slow to walk, so one walk does all. */
export function surveyDocument(document: unknown, name: string): Survey {
  const references = new Set<string>()
  let keyCount = 0
  const visit = (node: object, depth: number): void => {
    if (depth > MAX_NESTING) throw tooDeep(name)
    if (Array.isArray(node)) {
      for (const item of node) if (typeof item === 'object' && item) visit(item, depth + 1)
      return
    }
    for (const key in node) {
      keyCount++
      const value = (node as Record<string, unknown>)[key]
      if (typeof value === 'object' && value) visit(value, depth + 1)
      else if (key === '$ref' && typeof value === 'string' && value[0] !== '#') {
        references.add(value)
      }
    }
  }
  if (typeof document === 'object' && document) visit(document, 1)
  return { references, keyCount }
}
