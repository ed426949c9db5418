import { anyOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { isPackaging } from './vocabulary.js'

const holdsItem = anyOf('data node item record resource')
const describesItem = anyOf('cursor uri href')

/** The property with the record, where each item of a list is `{ data }` or `{ cursor, node }`. */
export function findWrappedRecord(item: Shape): Member | undefined {
  const members = [...item.members.values()]
  const [held, ...others] = members.filter(({ key }) => !isPackaging(key) && !describesItem(key))
  const isWrapper = held && others.length === 0 && holdsItem(held.key)
  return isWrapper && held.shape.living.kind === 'object' ? held : undefined
}

/** The property in which each item has the cursor that points to it. */
export function findItemCursor(item: Shape): Member | undefined {
  const cursor = item.members.get('cursor')
  return cursor?.shape.kind === 'string' ? cursor : undefined
}
