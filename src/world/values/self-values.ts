import { ownValue, setOwn, type Values, valueAt, withValueAt } from '../../objects.js'
import type { View } from '../model/index.js'
import { fillTemplate } from './paths.js'

interface Origin {
  /** The ids of the record's parents, and then its own. */
  ids: readonly string[]
  /** The record as it is stored. */
  stored?: Values
  /** What has a value here is left as it is. */
  fixed?: Values | undefined
}

/** A record with its own path, type and links, as far as its schema takes them. */
export function withSelfValues(view: View, record: Values, origin: Origin): Values {
  const { ids, stored = record, fixed } = origin
  let described = record
  for (const self of view.selfValues) {
    const { path } = self
    const text = 'template' in self ? fillTemplate(self.template, ids) : stored[self.copyOf]
    if (typeof text !== 'string' || valueAt(fixed, path) !== undefined) continue
    const [key = '', ...within] = path
    const value = withValueAt(ownValue(described, key), within, text)
    if (!view.shape.members.get(key)?.accepts(value)) continue
    if (described === record) described = { ...record }
    setOwn(described, key, value)
  }
  return described
}
