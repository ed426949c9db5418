import type { TextMasking } from './mask.js'

/** A CDATA section, a tag, or the text between them. An attribute's value may hold a `>`. */
const NODE = /<!\[CDATA\[([\s\S]*?)(?:\]\]>|$)|<((?:[^<>"]*"[^<"]*"){0,100}[^<>]*)>|[^<]+/g
const TAG_NAME = /^\/?(?:[\w.-]*:)?([^\s/]*)/
const ATTRIBUTE = /(\s(?:[\w.-]{1,100}:)?([\w.-]{1,100})\s{0,9}=\s{0,9})("[^"]*"|'[^']*')/g

/** As in `<property name="password">`. */
const NAMING_ATTRIBUTE = /\s(?:name|key)=["']([^"']{1,100})["']/i

/** The credential's name that an element has, as its own or in an attribute. */
function secretNameOf(tag: string, masking: TextMasking): string | undefined {
  const names = [TAG_NAME.exec(tag)?.[1], NAMING_ATTRIBUTE.exec(tag)?.[1]]
  return names.find((name) => name !== undefined && masking.isSecretProperty(name))
}

function maskAttributes(tag: string, isSecretElement: boolean, masking: TextMasking): string {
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
    if (secretName === undefined) return masking.text(text)
    return masking.hide(text.trim(), isOwnName ? undefined : secretName)
  }

  return xml.replace(NODE, (node, cdata?: string, tag?: string) => {
    if (cdata !== undefined) return `<![CDATA[${maskText(cdata)}]]>`
    if (tag === undefined) return maskText(node)
    if (/^[?!]/.test(tag)) return node
    const ownName = secretNameOf(tag, masking)
    const isOwnName = ownName !== undefined
    if (tag.startsWith('/')) open.pop()
    else if (!tag.endsWith('/')) {
      open.push({ secretName: ownName ?? open.at(-1)?.secretName, isOwnName })
    }
    return `<${maskAttributes(tag, isOwnName, masking)}>`
  })
}
