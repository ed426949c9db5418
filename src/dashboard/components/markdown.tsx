import { Lexer, type MarkedToken, type Token } from 'marked'
import { type ComponentChildren, h, type VNode } from 'preact'
import { useMemo } from 'preact/hooks'

/**
 * The tokens that become an element around their own tokens. A heading must not join the page's
 * outline.
 */
const TAGS = new Map(
  Object.entries({
    paragraph: 'p',
    heading: 'b',
    blockquote: 'blockquote',
    list_item: 'li',
    strong: 'strong',
    em: 'em',
    del: 'del',
  }),
)

/** Tags that documents use for layout alone. Any other HTML is shown as the text that it is. */
const LAYOUT_TAG = /<\/?(p|br|div|span|a|b|i|em|strong|code|ul|ol|li)( [^<>]*)?\/?>/gi

function elementOf(token: MarkedToken): ComponentChildren {
  const inner =
    'tokens' in token && token.tokens ? elementsOf(token.tokens) : 'text' in token && token.text
  switch (token.type) {
    case 'codespan':
      return <code>{token.text}</code>
    case 'code':
      return <pre class="code">{token.text}</pre>
    case 'br':
      return <br />
    case 'html':
      return token.text.replace(LAYOUT_TAG, ' ')
    case 'list':
      return h(token.ordered ? 'ol' : 'ul', null, elementsOf(token.items))
    case 'table':
      return (
        <table>
          {[token.header, ...token.rows].map((cells, row) => (
            <tr key={row}>
              {cells.map((cell) => h(row ? 'td' : 'th', null, elementsOf(cell.tokens)))}
            </tr>
          ))}
        </table>
      )
    case 'link':
      return /^https?:\/\//i.test(token.href) ? (
        <a href={token.href} target="_blank" rel="noreferrer">
          {inner}
        </a>
      ) : (
        inner
      )
    default: {
      const tag = TAGS.get(token.type)
      return tag ? h(tag, null, inner) : inner
    }
  }
}

const elementsOf = (tokens: Token[]): ComponentChildren =>
  tokens.map((token) => elementOf(token as MarkedToken))

/** A document's description. It is never parsed as HTML, and loads no image. */
export function Markdown({ text }: { text?: string }): VNode | null {
  const elements = useMemo(() => elementsOf(Lexer.lex(text ?? '')), [text])
  return text ? <div class="prose">{elements}</div> : null
}
