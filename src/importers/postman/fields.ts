import {
  asText,
  child,
  type DocumentNode,
  itemsOf,
  propertiesOf,
} from '../json-schema/document-node.js'
import type { Field } from '../samples/exchange.js'
import type { Variables } from './variables.js'

/** A description is a text, or an object with the text as its `content`. */
export function descriptionOf(owner: DocumentNode): string | undefined {
  const node = child(owner, 'description')
  return asText(node.value) ?? asText(propertiesOf(node).content)
}

/** A list of keys and values: a query, a form, or the variables of a path. */
export function fieldsOf(list: DocumentNode, variables: Variables): Field[] {
  return itemsOf(list).flatMap((node) => {
    const { key, id, value, type, disabled } = propertiesOf(node)
    const name = asText(key ?? id)
    if (!name) return []
    return {
      name: variables.resolve(name),
      value: typeof value === 'object' ? '' : variables.resolve(String(value ?? '')),
      description: descriptionOf(node),
      isFile: type === 'file',
      isDisabled: disabled === true,
    }
  })
}

/** Headers are such a list, or the lines of one text. */
export function headersOf(owner: DocumentNode, variables: Variables): Field[] {
  const node = child(owner, 'header')
  if (typeof node.value !== 'string') return fieldsOf(node, variables)
  return [...variables.resolve(node.value).matchAll(/^([\w-]+):[ \t]*(.*)/gm)].map(
    ([, name = '', value = '']) => ({ name, value }),
  )
}
