import { isPlainObject, type Values } from '../../../objects.js'
import type { View } from '../../model/index.js'
import { withLabels } from '../../values/choices.js'
import { withSelfValues } from '../../values/self-values.js'

/**
 * A record whose faked parts are made to agree with the rest: labels with their values, and links
 * with the id. Its nested lists are emptied, since they are filled when it is read.
 *
 * @param ids The ids of its parents, and then its own.
 * @param fixed What somebody wrote, which stays.
 */
export function settled(
  view: View,
  record: Values,
  ids: readonly string[],
  fixed?: Values,
): Values {
  if (!isPlainObject(record)) return record
  let result = withSelfValues(view, withLabels(view, record, fixed), { ids, fixed })
  for (const { member } of view.nestedLists) {
    if (fixed?.[member.key] === undefined) result = { ...result, [member.key]: [] }
  }
  return result
}
