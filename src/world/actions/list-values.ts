import { ownValue, withValueAt } from '../../objects.js'
import { envelopeOf, type WorldAnswer } from '../answers/answer.js'
import type { ValuesBinding } from '../model/index.js'
import { WholeListing } from '../queries/listing.js'
import type { BoundRequest } from '../requests/target.js'

/** Each generated record has to be made, and later ones seldom have a value that these lack. */
const MAX_GENERATED = 200

/** Lists the texts that the records have in one property, once each. */
export function listValues(bound: BoundRequest<ValuesBinding>): WorldAnswer {
  const { collection, binding } = bound
  const { property, list } = binding
  const most = collection.generated.hasFixtures ? Infinity : MAX_GENERATED
  const ids = [...new WholeListing(collection).slice(0, most), ...collection.rows.keys()]
  const values = ids
    .filter((id) => collection.isListed(id))
    .flatMap((id) => ownValue(collection.stored(id), property.key))
  const texts = [...new Set(values)].filter((value) => typeof value === 'string')

  const envelope = list.path.length > 0 ? envelopeOf(bound, list) : undefined
  const body = withValueAt(envelope, list.path, texts)
  return { value: list.answer.accepts(body) ? body : undefined }
}
