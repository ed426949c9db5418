import type { ConfigNode } from './config-node.js'
import { RonScanner } from './ron-scanner.js'

const MAX_NESTING = 128

const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['None', null],
])

/** Reads entries with commas between them, up to a closing bracket. */
function readUntil(scanner: RonScanner, close: string, readEntry: () => void): void {
  while (!scanner.take(close)) {
    readEntry()
    if (!scanner.take(',') && scanner.peek() !== close) scanner.expected(`"," or "${close}"`)
  }
}

/** The `name:` of a struct's field, if one is next. */
function readFieldName(scanner: RonScanner): string | undefined {
  scanner.peek()
  const start = scanner.offset
  const name = scanner.identifier()
  if (name !== undefined && scanner.take(':')) return name
  scanner.offset = start
  return undefined
}

/** What stands between parentheses: the fields of a struct or the items of a tuple. */
function readMembers(scanner: RonScanner, depth: number): Pick<ConfigNode, 'fields' | 'items'> {
  const fields = new Map<string, ConfigNode>()
  const items: ConfigNode[] = []
  readUntil(scanner, ')', () => {
    const start = scanner.offset
    const name = items.length ? undefined : readFieldName(scanner)
    if (name === undefined && fields.size) scanner.expected('a field name and ":", or ")"')
    if (name === undefined) items.push(readValue(scanner, depth))
    else if (fields.has(name)) scanner.fail(`"${name}" is given twice; remove one`, start)
    else fields.set(name, readValue(scanner, depth))
  })
  return fields.size ? { fields } : { items }
}

function readValue(scanner: RonScanner, depth: number): ConfigNode {
  scanner.peek()
  const start = scanner.offset
  const place = (): string => scanner.placeAt(start)
  if (depth >= MAX_NESTING) scanner.fail(`nested deeper than the limit of ${MAX_NESTING} levels`)
  if (scanner.take('[')) {
    const items: ConfigNode[] = []
    readUntil(scanner, ']', () => items.push(readValue(scanner, depth + 1)))
    return { items, isList: true, place }
  }
  if (scanner.take('{')) {
    const fields = new Map<string, ConfigNode>()
    readUntil(scanner, '}', () => {
      const key = readValue(scanner, depth + 1)
      if (!scanner.take(':')) scanner.expected('":"')
      fields.set(key.tag ?? String(key.scalar), readValue(scanner, depth + 1))
    })
    return { fields, place }
  }
  const scalar = scanner.string() ?? scanner.number()
  if (scalar !== undefined) return { scalar, place }
  const tag = scanner.identifier()
  if (tag !== undefined && WORDS.has(tag)) return { scalar: WORDS.get(tag), place }
  if (!scanner.take('(')) return tag === undefined ? scanner.expected('a value') : { tag, place }
  const members = readMembers(scanner, depth + 1)
  // `Some(x)` reads as `x`, which is also how the `implicit_some` extension writes it.
  return (tag === 'Some' && members.items?.[0]) || { tag, ...members, place }
}

/** Parses Rusty Object Notation. Fails with a `SourceError` that names the line and column. */
export function parseRon(text: string, name: string): ConfigNode {
  const scanner = new RonScanner(text, name)
  while (scanner.take('#')) {
    if (!scanner.take('!') || !scanner.take('[')) {
      scanner.expected('an attribute such as #![enable(…)]')
    }
    readUntil(scanner, ']', () => {
      readValue(scanner, 0)
      if (scanner.take('=')) readValue(scanner, 0)
    })
  }
  const root = readValue(scanner, 0)
  if (scanner.peek()) scanner.expected('the end of the file')
  return root
}
