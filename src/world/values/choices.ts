import { isPlainObject, ownValue, type Values, valueAt } from '../../objects.js'
import type { View } from '../model/index.js'

/**
 * Values in which each choice has the label of its value. A bare value becomes `{ value, label }`.
 *
 * @param fixed A label that is given here stays.
 */
export function withLabels({ choices }: View, values: Values, fixed?: Values): Values {
  let labelled = values
  for (const { member, value: valueMember, label, labels } of choices) {
    const withLabel = (item: unknown): unknown => {
      if (item === null || item === undefined) return item
      const isBare = !isPlainObject(item)
      const choice = isPlainObject(item) ? item : { [valueMember.key]: item }
      const text = ownValue(labels, String(choice[valueMember.key]))
      if (text === undefined) return isBare ? { ...choice, [label.key]: String(item) } : choice
      return { ...choice, [label.key]: text }
    }
    const given = ownValue(values, member.key)
    if (given === undefined || valueAt(fixed, [member.key, label.key]) !== undefined) continue
    const next = Array.isArray(given) ? given.map(withLabel) : withLabel(given)
    labelled = { ...labelled, [member.key]: next }
  }
  return labelled
}
