import type { Values } from '../../../objects.js'
import type { Resource } from '../../model/index.js'

/**
 * A record of which each user has their own, such as a cart, starts without lines. Only the default
 * user's has some, so that there is something to see.
 *
 * @param id That of the user, which is empty for the default one.
 */
export function withEmptyCart({ isSingleton, view }: Resource, id: string, record: Values): Values {
  if (!isSingleton || id === '') return record
  const lists = view.derived.flatMap(
    (role) => (role.kind === 'sum' && role.lines?.children.list) || [],
  )
  const emptied = lists.filter((list) => list.accepts([])).map(({ key }) => [key, []])
  return { ...record, ...Object.fromEntries(emptied) }
}
