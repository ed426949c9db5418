import { hashText, placeBelow, Verbatim } from '../../../fake/index.js'
import { setOwn, type Values, withValueAt } from '../../../objects.js'
import type { Resource } from '../../model/index.js'
import { textOf } from '../../values/adapt.js'
import { complete } from '../../values/complete.js'
import type { GeneratedCollection } from './generated-collection.js'
import type { Position } from './types.js'

/** What need not be faked. */
interface Savings {
  /** Values to take as they are. */
  stubs?: Values | undefined
  /** The one property that is wanted. The draft may lack the others. */
  onlyKey?: string
}

/** One of the known values for each property that has some. */
function knownValuesAt({ knownValues }: Resource, { place }: Position): Values {
  let chosen: Values = {}
  for (const { path, values } of knownValues) {
    const index = (placeBelow(place, hashText(path.join())) >>> 0) % values.length
    chosen = withValueAt(chosen, path, values[index]) as Values
  }
  return chosen
}

/** A record before its references are assigned: its fixture or example filled in, or else a fake. */
export function draftOf(
  collection: GeneratedCollection,
  id: string,
  position: Position,
  { stubs = {}, onlyKey }: Savings = {},
): Values {
  const { resource } = collection
  const { shape } = resource
  const make = collection.makerAt(position, shape.isPlain ? onlyKey : undefined)
  const values = collection.identityValues(id, position)
  const fixture = collection.fixture(id)
  if (fixture) return complete(shape, { ...values, ...fixture }, make)

  const example = collection.example(id)
  if (example) {
    const { property } = resource.id
    const placed = { ...example, ...collection.parentValues }
    const hasId = !property || textOf(example[property.key]) === id
    return hasId && shape.accepts(placed) ? placed : complete(shape, { ...values, ...placed }, make)
  }

  for (const [key, value] of Object.entries(knownValuesAt(resource, position))) {
    values[key] ??= value
  }
  for (const key in stubs) setOwn(values, key, new Verbatim(stubs[key]))
  const { value, problem } = make(shape.schema, values)
  return problem ? complete(shape, { ...values, ...stubs }, make) : (value as Values)
}
