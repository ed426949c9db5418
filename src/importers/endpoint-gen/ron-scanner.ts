import { placeInText, SourceError } from '../../source-error.js'

const ESCAPES: Record<string, string> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  0: '\0',
  '\\': '\\',
  '/': '/',
  '"': '"',
  "'": "'",
}

const NUMBER =
  /([+-]?)(0x[\da-f_]+|0o[0-7_]+|0b[01_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?[\d_]+)?|inf|NaN)(?:[iuf]\d+)?(?![\w.])/iy

/** Reads the tokens of RON text. */
export class RonScanner {
  offset = 0

  constructor(
    private readonly text: string,
    private readonly name: string,
  ) {}

  placeAt(offset: number): string {
    return placeInText(this.name, this.text, offset)
  }

  fail(problem: string, offset = this.offset): never {
    throw new SourceError(this.placeAt(offset), `invalid RON: ${problem}`)
  }

  expected(what: string): never {
    const found = this.peek()
    return this.fail(
      `expected ${what}, but ${found ? `found ${JSON.stringify(found)}` : 'the file ends'}`,
    )
  }

  /** The next character that is no space or comment; empty at the end. */
  peek(): string {
    for (;;) {
      if (this.match(/\s+|\/\/[^\n\r]*/y)) continue
      if (!this.text.startsWith('/*', this.offset)) return this.text.charAt(this.offset)
      this.skipBlockComment()
    }
  }

  /** Steps over a character if it is next. */
  take(character: string): boolean {
    const isNext = this.peek() === character
    if (isNext) this.offset++
    return isNext
  }

  /** Steps over a sticky pattern if it matches right here. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset
    const found = pattern.exec(this.text) ?? undefined
    if (found) this.offset = pattern.lastIndex
    return found
  }

  identifier(): string | undefined {
    const found = this.match(/r#([\w.+-]+)|[\p{XID_Start}_]\p{XID_Continue}*/uy)
    return found?.[1] ?? found?.[0]
  }

  number(): number | undefined {
    const start = this.offset
    const [, sign, digits] = this.match(NUMBER) ?? []
    if (digits === undefined) return undefined
    const size = digits === 'inf' ? Infinity : Number(digits.replaceAll('_', ''))
    if (!Number.isNaN(size) || digits === 'NaN') return sign === '-' ? -size : size
    this.offset = start
    return undefined
  }

  /** A string, raw string, byte string or character. */
  string(): string | undefined {
    const start = this.offset
    const opening = this.match(/b?(?:r(#*)"|(["']))/y)
    if (!opening) return undefined
    const [, hashes, quote] = opening
    const unclosed = (): never =>
      this.fail('this string is never closed; add its closing quote', start)
    if (hashes !== undefined) {
      const end = this.text.indexOf(`"${hashes}`, this.offset)
      const raw = end < 0 ? unclosed() : this.text.slice(this.offset, end)
      this.offset = end + 1 + hashes.length
      return raw.replaceAll('\r\n', '\n')
    }
    let value = ''
    for (;;) {
      value +=
        this.match(quote === '"' ? /[^"\\]+/y : /[^'\\]+/y)?.[0].replaceAll('\r\n', '\n') ?? ''
      const next = this.text[this.offset++]
      if (next === quote) return value
      value += next === undefined ? unclosed() : this.escape()
    }
  }

  private escape(): string {
    if (this.match(/\r?\n\s*/y)) return ''
    const start = this.offset - 1
    const code = this.match(/x([\da-fA-F]{2})|u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})/y)
    const point = Number.parseInt(code?.slice(1).join('') ?? '', 16)
    if (point <= 0x10ffff) return String.fromCodePoint(point)
    const plain = code ? undefined : ESCAPES[this.text.charAt(this.offset++)]
    return plain ?? this.fail('unknown escape; write \\\\ for a backslash', start)
  }

  private skipBlockComment(): void {
    const marks = /\/\*|\*\//g
    marks.lastIndex = this.offset
    let depth = 0
    do {
      const mark = marks.exec(this.text) ?? this.fail('this comment is never closed; add */')
      depth += mark[0] === '/*' ? 1 : -1
    } while (depth > 0)
    this.offset = marks.lastIndex
  }
}
