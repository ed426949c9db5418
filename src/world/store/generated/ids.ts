import type { Identity } from '../../model/index.js'
import { idValue, WHOLE_NUMBER } from '../../values/adapt.js'

/** The endless run of a collection's ids, by row. */
export interface IdSequence {
  /** Nothing where the schema has run out of values. */
  at(row: number): string | undefined
  /** Which row has this id. A row from `limit` on need not be found. */
  rowOf(id: string, limit: number): number | undefined
  /** How many of the first `wanted` ids the schema allows. */
  allowed(wanted: number): number
}

function fitsPath({ parameter }: Identity, id: string): boolean {
  if (!parameter || parameter.accepts(id) || parameter.accepts(Number(id))) return true
  return WHOLE_NUMBER.test(id) && parameter.accepts(BigInt(id))
}

/** Whether both the record and the URL can hold an id. */
export function isUsableId(identity: Identity, id: string): boolean {
  const { property } = identity
  if (id === '' || !fitsPath(identity, id)) return false
  return !property || identity.template !== undefined || idValue(property, id) !== undefined
}
