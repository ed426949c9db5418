import { setOwn, type Values } from '../../objects.js'
import { USUAL_ID, type View } from '../model/index.js'

/** Flat values, with those that belong in a view's `attributes` moved there. */
export function inAttributes({ attributes }: View, values: Values): Values {
  if (!attributes || Object.hasOwn(values, attributes.key)) return values
  const outer: Values = {}
  const inner: Values = {}
  for (const [key, value] of Object.entries(values)) {
    const member = key === USUAL_ID ? undefined : attributes.shape.find(key)
    if (member) setOwn(inner, member.key, value)
    else setOwn(outer, key, value)
  }
  return Object.keys(inner).length > 0 ? { ...outer, [attributes.key]: inner } : values
}
