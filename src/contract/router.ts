import { type PathToken, parsePath } from './path.js'

/** A path that fits, with its parameters as they were sent: still percent-encoded. */
export interface RouteMatch<Value> {
  value: Value
  params: Record<string, string>
}

interface Node<Value> {
  literals: Map<string, Node<Value>>
  /** Most specific first. */
  templates: Template<Value>[]
  ends: End<Value>[]
}

interface End<Value> {
  value: Value
  names: string[]
  endsInSlash: boolean
}

interface Template<Value> {
  /** The texts before, between and after a segment's parameters. */
  texts: string[]
  spansSegments: boolean
  node: Node<Value>
}

/** Several parameters that span segments can share a path in very many ways. */
const MAX_SPANNED_SEGMENTS = 64

const emptyNode = <Value>(): Node<Value> => ({ literals: new Map(), templates: [], ends: [] })

const specificity = ({ texts, spansSegments }: Template<unknown>): number =>
  texts.join('').length - (spansSegments ? 0.5 : 0)

/** Percent-decodes where it can, and keeps malformed text as it is. */
export function decodeText(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text
  } catch {
    return text
  }
}

/** The texts around the parameters of each segment: `/a/:x.json` gives `[['a'], ['', '.json']]`. */
function segmentsOf(tokens: PathToken[]): string[][] {
  const segments = [['']]
  for (const { kind, value } of tokens) {
    if (kind === 'param') segments.at(-1)?.push('')
    else {
      const [first, ...rest] = value.split('/').map(decodeText)
      const texts = segments.at(-1) as string[]
      texts[texts.length - 1] += first as string
      segments.push(...rest.map((text) => [text]))
    }
  }
  return segments.filter((texts) => texts.length > 1 || texts[0])
}

/**
 * Cuts a segment at its texts, from the right, so that `:name.:ext` keeps the dots in the name.
 * Never backtracks.
 */
function capture(texts: string[], segment: string): string[] | undefined {
  const [prefix, suffix] = [texts[0] as string, texts.at(-1) as string]
  if (!segment.startsWith(prefix) || !segment.endsWith(suffix)) return undefined
  let rest = segment.slice(prefix.length, segment.length - suffix.length)
  if (texts.length === 2) return rest ? [rest] : undefined
  const values: string[] = []
  for (const text of texts.slice(1, -1).reverse()) {
    // With nothing between them, as in `:page:extension`, the second is taken to start at the last
    // dot.
    const dot = text ? -1 : rest.lastIndexOf('.')
    const at = dot > 0 ? dot : rest.lastIndexOf(text, rest.length - text.length - 1)
    if (at < 1) return undefined
    values.unshift(rest.slice(at + text.length))
    rest = rest.slice(0, at)
  }
  return rest ? [rest, ...values] : undefined
}

function inOrderOfFit<Value>(ends: End<Value>[], pathname: string): End<Value>[] {
  const misfit = ({ endsInSlash }: End<Value>): number =>
    Number(endsInSlash !== pathname.endsWith('/'))
  return ends.some(misfit) ? ends.toSorted((a, b) => misfit(a) - misfit(b)) : ends
}

function toMatch<Value>({ value, names }: End<Value>, values: string[]): RouteMatch<Value> {
  // Several times faster than `Object.fromEntries`, and text assigned to `__proto__` is ignored.
  const params: Record<string, string> = {}
  for (const [at, name] of names.entries()) params[name] = values[at] as string
  return { value, params }
}

/**
 * Finds values by path. A literal segment beats a template, whatever the order in which they were
 * added.
 */
export class Router<Value> {
  private readonly root = emptyNode<Value>()

  /** Takes a path whose aliases are filled in. */
  add(path: string, value: Value): void {
    const tokens = parsePath(path)
    const unplaced = tokens.filter(({ kind }) => kind === 'param')
    const names = unplaced.map((param) => param.value)
    let node = this.root
    for (const texts of segmentsOf(tokens)) {
      const key = texts.join('/')
      const spansSegments = unplaced
        .splice(0, texts.length - 1)
        .some((param) => param.spansSegments)
      const isSame = (known: Template<Value>): boolean =>
        known.texts.join('/') === key && known.spansSegments === spansSegments
      let next = texts.length > 1 ? node.templates.find(isSame)?.node : node.literals.get(key)
      if (!next) {
        next = emptyNode()
        if (texts.length === 1) node.literals.set(key, next)
        else
          node.templates = [...node.templates, { texts, spansSegments, node: next }].sort(
            (a, b) => specificity(b) - specificity(a),
          )
      }
      node = next
    }
    node.ends.push({ value, names, endsInSlash: path.endsWith('/') })
  }

  /**
   * Everything that fits a percent-encoded path, best first. A trailing slash only settles a tie.
   */
  match(pathname: string): RouteMatch<Value>[] {
    const segments = pathname.split('/')
    const matches: RouteMatch<Value>[] = []
    const visit = (node: Node<Value>, from: number, values: string[]): void => {
      let depth = from
      while (segments[depth] === '') depth++
      const segment = segments[depth]
      if (segment === undefined) {
        for (const end of inOrderOfFit(node.ends, pathname)) matches.push(toMatch(end, values))
        return
      }
      const literal = node.literals.get(decodeText(segment))
      if (literal) visit(literal, depth + 1, values)
      for (const { texts, spansSegments, node: next } of node.templates) {
        const lastEnd = spansSegments ? Math.min(segments.length, MAX_SPANNED_SEGMENTS) : depth + 1
        for (let end = depth + 1; end <= lastEnd; end++) {
          const captured = capture(
            texts,
            spansSegments ? segments.slice(depth, end).join('/') : segment,
          )
          if (captured) visit(next, end, values.length ? values.concat(captured) : captured)
        }
      }
    }
    visit(this.root, 0, [])
    return matches
  }
}
