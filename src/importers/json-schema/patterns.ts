import { GuardedPattern } from '../../patterns/index.js'
import type { DocumentNode } from './document-node.js'
import type { References } from './references.js'

/** Classes of Java's and POSIX's dialects, which many documents use. */
const FOREIGN_CLASSES: Record<string, string> = {
  alnum: 'A-Za-z0-9',
  alpha: 'A-Za-z',
  ascii: '\\x00-\\x7F',
  blank: ' \\t',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-\\/:-@\\[-`{-~',
  space: '\\s',
  upper: 'A-Z',
  xdigit: '0-9A-Fa-f',
}

const FOREIGN_ANCHORS: Record<string, string> = { '\\A': '^', '\\z': '$', '\\Z': '$' }

/**
 * Respells what other dialects write differently, and drops the escapes that the `u` flag forbids.
 */
function translate(source: string): string {
  let isInClass = false
  return source.replace(/\\p\{(\w+)\}|\[:(\w+):\]|\(\?P<|\\.|[[\]]/gs, (token, java, posix) => {
    const name = (java ?? posix)?.toLowerCase()
    if (name && Object.hasOwn(FOREIGN_CLASSES, name)) {
      return isInClass ? `${FOREIGN_CLASSES[name]}` : `[${FOREIGN_CLASSES[name]}]`
    }
    if (token === '[' || token === ']') isInClass = token === '['
    if (token === '(?P<') return '(?<'
    if (token === '\\-' && !isInClass) return '-'
    return FOREIGN_ANCHORS[token] ?? token.replace(/^\\([ !"#%&',:;<=>@_`~])$/, '$1')
  })
}

function attempt(source: string, flags: string): RegExp | undefined {
  try {
    return new GuardedPattern(source, flags)
  } catch {
    return undefined
  }
}

/** A document's pattern as JavaScript's. One that cannot be read is reported at `node`. */
export function compilePattern(
  pattern: string,
  node: DocumentNode,
  references: References,
): RegExp | undefined {
  const [, inlineFlags = '', body = pattern] = /^\(\?([ims]+)\)(.*)$/s.exec(pattern) ?? []
  // A literal pasted with its slashes could never match as it stands.
  const [, source = body, literalFlags = ''] = /^\/(\^.*|.*\$)\/([gimsu]*)$/s.exec(body) ?? []
  const flags = [...new Set(inlineFlags + literalFlags.replace(/[gu]/g, ''))].join('')
  const needsUnicode = /\\[pP]\{|\\u\{|[\ud800-\udfff]/.test(source)
  const isForeign = needsUnicode || /\\[AzZ]|\[:\w+:\]|\(\?P</.test(source)
  const spelling = isForeign && !attempt(source, 'u') ? translate(source) : source
  // Without the flag, `.{2}` would count an emoji twice.
  const countsAnything = /(\.|\[\^.*\]|\\[SWD])[){$]/.test(spelling)
  const compiled =
    attempt(spelling, needsUnicode || countsAnything ? `${flags}u` : flags) ??
    (/\\[pP]\{/.test(spelling) ? undefined : attempt(spelling, flags))
  if (!compiled) {
    references.warn(
      node,
      `the pattern ${JSON.stringify(pattern)} is not valid in JavaScript; it is ignored`,
    )
  }
  return compiled
}
