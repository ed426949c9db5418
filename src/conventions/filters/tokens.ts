/** One word, sign or quoted text of a filter expression. */
export interface Token {
  kind: 'word' | 'sign' | 'text'
  text: string
}

const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.|'')*'/
const SIGN = /=[a-z]{2,5}=|&&|\|\||\??[=!<>@]=|<>|\??!?~|[=<>!:;,()[\]]/
/** A colon is part of a word only within a time. */
const WORD = /\d{4}-\d\d-\d\dT[\w:.+-]+|[^\s"'=<>!~:;,()[\]&|@?]+(?:@[\w.-]+)?/
const TOKEN = new RegExp(`\\s*(?:(${QUOTED.source})|(${SIGN.source})|(${WORD.source}))`, 'gy')

function unquoted(quoted: string): string {
  const text = quoted.slice(1, -1).replace(/\\(.)/g, '$1')
  return quoted.startsWith("'") ? text.replaceAll("''", "'") : text
}

/** Nothing where the expression has a character that belongs to no token. */
export function tokensOf(expression: string): Token[] | undefined {
  const tokens: Token[] = []
  let length = 0
  for (const [whole, quoted, sign, word = ''] of expression.matchAll(TOKEN)) {
    length += whole.length
    if (quoted) tokens.push({ kind: 'text', text: unquoted(quoted) })
    else tokens.push(sign ? { kind: 'sign', text: sign } : { kind: 'word', text: word })
  }
  return length === expression.trimEnd().length ? tokens : undefined
}
