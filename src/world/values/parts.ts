import { isPlainObject, ownValue, type Values } from '../../objects.js'
import type { Member } from '../../schema/index.js'

/** The objects that these properties lead to, through any lists on the way. */
export function objectsWithin(record: Values | undefined, parts: readonly Member[]): Values[] {
  let objects = record ? [record] : []
  for (const { key } of parts) {
    objects = objects.flatMap((object) => ownValue(object, key)).filter(isPlainObject)
  }
  return objects
}

/** An object, or each object in a list, changed. */
export function mapObjects(
  value: unknown,
  change: (object: Values, index: number) => Values,
): unknown {
  const changeItem = (item: unknown, index: number): unknown =>
    isPlainObject(item) ? change(item, index) : item
  return Array.isArray(value) ? value.map(changeItem) : changeItem(value, 0)
}

/** The object, or the item of a list, that `mapObjects` has at an index. */
export function objectAt(value: unknown, index: number): Values | undefined {
  const item = Array.isArray(value) ? value[index] : value
  return isPlainObject(item) ? item : undefined
}
