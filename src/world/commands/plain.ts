import { hashText } from '../../fake/index.js'
import type { Values } from '../../objects.js'
import { USUAL_ID } from '../model/index.js'
import { allOf, WholeListing } from '../queries/listing.js'
import type { Collection } from '../store/collection.js'

const TEXT_ID_LENGTH = 7

/** One more than the highest id, or a short text where the ids are texts. */
export function newPlainId(collection: Collection): number | string {
  const ids = allOf(new WholeListing(collection)).map((id) => collection.stored(id)[USUAL_ID])
  const numbers = ids.filter((id) => typeof id === 'number')
  if (numbers.length > 0 || !ids.some((id) => typeof id === 'string')) {
    let next = Math.floor(numbers.reduce((highest, id) => Math.max(highest, id), 0)) + 1
    while (collection.has(String(next)) && Number.isSafeInteger(next)) next++
    return next
  }
  for (let attempt = collection.rows.size; ; attempt++) {
    const hash = hashText(`${collection.generated.series} ${attempt}`) >>> 0
    const id = hash.toString(36).padStart(TEXT_ID_LENGTH, 'a')
    if (!collection.has(id)) return id
  }
}

/** Stores a record of a plain resource just as it is given. One that exists keeps its id. */
export function putPlain(collection: Collection, id: string, values: Values): void {
  if (!collection.has(id)) {
    collection.write('created', id, { value: values, isCreated: true }, values)
    return
  }
  const { isSingleton } = collection.resource
  const value = isSingleton ? values : { ...values, [USUAL_ID]: collection.stored(id)[USUAL_ID] }
  collection.write('updated', id, { ...collection.rows.get(id), value }, value)
}
