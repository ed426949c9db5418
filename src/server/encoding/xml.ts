import { isRecord } from '../../objects.js'
import { metadataOf, type Schema, type Shape, shapeOf, type XmlHints } from '../../schema/index.js'

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
}

/** XML has no way to write these, even as entities. */
const UNWRITABLE = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu

const escapeAll = (text: string, special: RegExp): string =>
  text.replace(UNWRITABLE, '\uFFFD').replace(special, (character) => ENTITIES[character] as string)

// A parser turns a plain carriage return into a line feed, and any space in an attribute into ' '.
const escapeText = (text: string): string => escapeAll(text, /[&<>\r]/g)
const escapeAttribute = (text: string): string => escapeAll(text, /[&<>"\t\n\r]/g)

const validName = (key: string): string =>
  key.replace(/[^\p{L}\d_.-]|[ªµº]/gu, '_').replace(/^(?![\p{L}_])/u, '_')

const hintsOf = (shape: Shape | undefined): XmlHints =>
  (shape && metadataOf(shape.schema).xml) ?? {}

const isAttribute = (hints: XmlHints): boolean =>
  !!hints.attribute || hints.nodeType === 'attribute'
const isWrapped = (hints: XmlHints): boolean => !!hints.wrapped || hints.nodeType === 'element'
const isOwnText = ({ nodeType }: XmlHints): boolean => nodeType === 'text' || nodeType === 'cdata'

/** The prefixes that the elements around a value have declared. */
type Prefixes = ReadonlySet<string>

/** An element while it is written. */
class Element {
  readonly prefixes: Set<string>
  private readonly name: string
  private readonly attributes = new Map<string, string>()
  private readonly children: string[] = []
  private text = ''

  constructor(key: string, hints: XmlHints, outer: Prefixes) {
    this.prefixes = new Set(outer)
    if (hints.namespace && !hints.prefix) this.attributes.set('xmlns', hints.namespace)
    this.name = this.qualify(key, hints)
  }

  /** Adds a value as the element's whole content. */
  fill(value: unknown, shape: Shape | undefined): this {
    if (isRecord(value)) {
      for (const key of Object.keys(value))
        this.add(key, value[key], shape?.members.get(key)?.shape)
    } else if (Array.isArray(value)) {
      this.addItems(shape?.element?.model ?? 'item', value, shape)
    } else if (value !== null) {
      this.text = String(value)
    }
    return this
  }

  lines(): string[] {
    const attributes = [...this.attributes].map(([key, it]) => ` ${key}="${escapeAttribute(it)}"`)
    const start = `<${this.name}${attributes.join('')}`
    const end = `</${this.name}>`
    // Indentation would become part of the text.
    if (this.text) return [`${start}>${escapeText(this.text)}${this.children.join('')}${end}`]
    if (!this.children.length) return [`${start}/>`]
    return [`${start}>`, ...this.children.map((line) => `  ${line}`), end]
  }

  /** A prefix that nobody declares would make the document malformed, so it is left out. */
  private qualify(key: string, { name = key, prefix, namespace }: XmlHints): string {
    if (!prefix) return validName(name)
    const own = validName(prefix)
    if (namespace && own !== 'xml') {
      this.attributes.set(`xmlns:${own}`, namespace)
      this.prefixes.add(own)
    }
    return this.prefixes.has(own) ? `${own}:${validName(name)}` : validName(name)
  }

  private add(key: string, value: unknown, shape: Shape | undefined): void {
    const hints = hintsOf(shape)
    if (Array.isArray(value)) {
      const parent = isWrapped(hints) ? new Element(key, hints, this.prefixes) : this
      parent.addItems(parent === this ? key : (hints.name ?? key), value, shape)
      if (parent !== this) this.append(parent)
    } else if (isRecord(value) && hints.nodeType === 'none') {
      this.fill(value, shape)
    } else if (!isRecord(value) && isAttribute(hints)) {
      if (value !== null) this.attributes.set(this.qualify(key, hints), String(value))
    } else if (!isRecord(value) && isOwnText(hints)) {
      this.text += value ?? ''
    } else {
      this.append(new Element(key, hints, this.prefixes).fill(value, shape))
    }
  }

  private addItems(key: string, items: readonly unknown[], list: Shape | undefined): void {
    const shape = list?.element
    const hints = hintsOf(shape)
    for (const item of items) this.append(new Element(key, hints, this.prefixes).fill(item, shape))
  }

  private append(child: Element): void {
    for (const line of child.lines()) this.children.push(line)
  }
}

/**
 * Writes JSON data as XML. A property is an element and a list repeats its element, unless the
 * schema's `xml` hints say otherwise.
 */
export function toXml(data: unknown, schema: Schema): string {
  const shape = shapeOf(schema)
  const root = new Element(metadataOf(schema).id ?? 'response', hintsOf(shape), new Set(['xml']))
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root.fill(data, shape).lines().join('\n')}\n`
}
