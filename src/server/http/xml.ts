const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' }

// XML has no way to write most control characters, even as entities.
const escapeText = (text: string): string =>
  text.replace(/[&<>]|[^\P{Cc}\t\n\r]/gu, (character) => ENTITIES[character] ?? '\uFFFD')

const elementName = (key: string): string =>
  key.replace(/[^\p{L}\d_.-]/gu, '_').replace(/^(?![\p{L}_])/u, '_')

function element(key: string, value: unknown, indent: string): string {
  if (Array.isArray(value)) {
    return value.map((item) => element(key, Array.isArray(item) ? { item } : item, indent)).join('')
  }
  const name = elementName(key)
  if (value === null) return `${indent}<${name}/>\n`
  if (typeof value !== 'object') return `${indent}<${name}>${escapeText(String(value))}</${name}>\n`
  const children = Object.entries(value).map(([child, content]) =>
    element(child, content, `${indent}  `),
  )
  return `${indent}<${name}>\n${children.join('')}${indent}</${name}>\n`
}

/** Writes JSON data as XML: a property is an element, and a list repeats its element. */
export function toXml(data: unknown, root: string, item: string): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element(root, Array.isArray(data) ? { [item]: data } : data, '')}`
}
