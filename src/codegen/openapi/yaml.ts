import type { Scalar, ScalarTag } from 'yaml'

/** Characters that YAML forbids, that YAML 1.1 reads as line breaks, or that look like a space. */
const NEEDS_ESCAPE = /[\x7f-\xa0\u2028\u2029\ufeff\ufffe\uffff]/g
const NAMED_ESCAPES: Record<string, string> = {
  '\x85': '\\N',
  '\xa0': '\\_',
  '\u2028': '\\L',
  '\u2029': '\\P',
}

/** A tab or another control character, but not a line feed. */
const CONTROL_CHARACTER = /[^\n\P{Cc}]/u
const STARTS_LIKE_SYNTAX = /^[-?:,[\]{}#&*!|>='"%@` ]/
const HOLDS_SYNTAX = /: | #|[: ]$/
const BLANK_LINES = /^\n* [ \n]*$/

const SMALL_NUMBER = /^-?\de-\d+$/

/** YAML 1.1 reads `1e-7` as text, and `1.e-7` as a number. */
const smallNumberTag: ScalarTag = {
  tag: 'tag:yaml.org,2002:float',
  default: true,
  test: SMALL_NUMBER,
  identify: (value) => typeof value === 'number' && SMALL_NUMBER.test(String(value)),
  resolve: Number,
  stringify: ({ value }) => String(value).replace('e', '.e'),
}

/**
 * The quotes that a text gets, or `undefined` to leave the choice to the library. The rules are
 * fixed here, so that an exported file does not change from one release to the next.
 */
function quotesFor(text: string): Scalar.Type | undefined {
  if (CONTROL_CHARACTER.test(text) || text.match(NEEDS_ESCAPE)) return 'QUOTE_DOUBLE'
  // As a block, text of only spaces and line breaks would lose its spaces.
  if (text.includes('\n')) return BLANK_LINES.test(text) ? 'QUOTE_DOUBLE' : undefined
  return STARTS_LIKE_SYNTAX.test(text) || HOLDS_SYNTAX.test(text) ? 'QUOTE_SINGLE' : undefined
}

function escapeCharacter(character: string): string {
  const hex = character.charCodeAt(0).toString(16).toUpperCase()
  return NAMED_ESCAPES[character] ?? (hex.length === 2 ? `\\x${hex}` : `\\u${hex}`)
}

/** A document as YAML, without anchors or folded lines, so that it compares like its JSON. */
export async function toYaml(value: object): Promise<string> {
  const { Document, visit } = await import('yaml')
  const document = new Document(value, {
    aliasDuplicateObjects: false,
    // Many tools read YAML 1.1, to which an unquoted `no` or `2024-01-01` is not text.
    compat: 'yaml-1.1',
    customTags: (tags) => [smallNumberTag, ...tags],
  })
  visit(document, {
    Scalar(_, scalar) {
      if (typeof scalar.value === 'string') scalar.type = quotesFor(scalar.value)
    },
  })
  const text = document.toString({
    lineWidth: 0,
    singleQuote: true,
    doubleQuotedMinMultiLineLength: Number.POSITIVE_INFINITY,
  })
  // The library leaves these as they are. Each stands in double quotes, where escapes are read.
  return text.replace(NEEDS_ESCAPE, escapeCharacter)
}
