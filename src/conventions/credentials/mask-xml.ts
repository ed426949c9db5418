import type { TextMasking } from './mask.js'

/** A CDATA section, a tag, or the text between them. */
const NODE = /<!\[CDATA\[([\s\S]*?)(?:\]\]>|$)|<([^<>]*)>|[^<]+/g
const TAG_NAME = /^\/?(?:[\w.-]*:)?([^\s/]*)/
const ATTRIBUTE = /(\s(?:[\w.-]{1,100}:)?([\w.-]{1,100})\s{0,9}=\s{0,9})("[^"]*"|'[^']*')/g

function maskAttributes(tag: string, elementName: string, masking: TextMasking): string {
  const isSecretElement = masking.isSecretProperty(elementName)
  return tag.replace(ATTRIBUTE, (whole, start: string, name: string, quoted: string) => {
    const value = quoted.slice(1, -1)
    const holdsElementsValue = isSecretElement && name.toLowerCase() === 'value'
    const isSecret = masking.isSecretProperty(name) || holdsElementsValue
    if (!value || start.includes('xmlns')) return whole
    return start + quoted[0] + (isSecret ? masking.hide(value) : masking.urls(value)) + quoted[0]
  })
}

/** Masks all text within an element that has a credential's name, and attributes that have one. */
export function maskXml(xml: string, masking: TextMasking): string {
  /** For each open element, the credential's name that it has or is under, if any. */
  const open: { secretName: string | undefined; isOwnName: boolean }[] = []

  function maskText(text: string): string {
    const { secretName, isOwnName } = open.at(-1) ?? {}
    if (!text.trim()) return text
    if (secretName === undefined) return masking.urls(text)
    return masking.hide(text.trim(), isOwnName ? undefined : secretName)
  }

  return xml.replace(NODE, (node, cdata?: string, tag?: string) => {
    if (cdata !== undefined) return `<![CDATA[${maskText(cdata)}]]>`
    if (tag === undefined) return maskText(node)
    if (/^[?!]/.test(tag)) return node
    const name = TAG_NAME.exec(tag)?.[1] ?? ''
    if (tag.startsWith('/')) open.pop()
    else if (!tag.endsWith('/')) {
      const isOwnName = masking.isSecretProperty(name)
      open.push({ secretName: isOwnName ? name : open.at(-1)?.secretName, isOwnName })
    }
    return `<${maskAttributes(tag, name, masking)}>`
  })
}
