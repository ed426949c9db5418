import { metadataOf, type Shape } from '../../schema/index.js'
import { listRoleOf } from '../lists/parameters.js'
import type { Parameter } from '../operations/signature.js'
import { findFilter, type KnownValues, letsAllPass } from './find-filter.js'

function shapeAt(record: Shape, path: readonly string[]): Shape | undefined {
  return path.reduce<Shape | undefined>((shape, key) => shape?.members.get(key)?.shape, record)
}

/** An example that the filter does not offer shows that the two mean different things. */
function isFreeText({ kind, values, format, schema }: Shape, offered: readonly unknown[]): boolean {
  const examples = [metadataOf(schema).examples ?? []].flat()
  const fitsExamples = examples.every((example) => offered.includes(example))
  return kind === 'string' && values.length === 0 && !format && fitsExamples
}

/** A filter that takes `open` or `closed` tells what a `status` of type string holds. */
export function findKnownValues(parameter: Parameter, record: Shape): KnownValues | undefined {
  const offered = (parameter.shape.element ?? parameter.shape).values
  if (offered.length < 2 || listRoleOf(parameter, record) !== 'filter') return undefined
  const filter = findFilter(record, parameter.plainName)
  const property = filter && shapeAt(record, filter.field.path)
  if (filter?.operator !== 'is' || !property || !isFreeText(property, offered)) return undefined
  // A name or an id is no choice among a few, whatever a parameter of that name offers.
  if (filter.looser || /(^|_)id$/.test(filter.member.name)) return undefined
  const values = offered.filter((value) => property.accepts(value) && !letsAllPass(filter, value))
  return values.length > 0 ? { path: filter.field.path, values } : undefined
}
