import { recordKeyIn } from '../../conventions/index.js'
import { flatCase } from '../../names/index.js'
import type { Values } from '../../objects.js'
import type { Resource } from '../model/index.js'
import { isUsableId } from '../store/generated/ids.js'
import type { Row } from '../store/tables.js'
import { idValue, textOf, WHOLE_NUMBER } from '../values/adapt.js'
import { USUAL_ID } from './history.js'

// What becomes of one stored row, whatever the others are.

/** A row that was stored with the inner envelope of `{ data: { account } }`, without that. */
export function unwrapped({ shape, noun }: Resource, row: Row): Row {
  const { value } = row
  const key = value && recordKeyIn(value, shape)
  if (!value || !key || flatCase(key) !== flatCase(noun)) return row
  const { [key]: record, ...beside } = value
  return { ...row, value: { ...beside, ...(record as Values) } }
}

/**
 * The id that a row should have now.
 *
 * @param formerKey The id property by which it was stored, if that is known.
 */
export function currentIdOf(
  resource: Resource,
  id: string,
  { value, isCreated }: Row,
  formerKey: string | undefined,
): string {
  const { property, template } = resource.id
  // A name such as `memos/1` is made from the id that it is stored under.
  if (!property || !value || resource.isSingleton || template) return id
  const own = textOf(value[property.key])
  if (!own) return id

  // `PUT /sets/first` stores under an id that a numeric property could never hold.
  const key = formerKey ?? USUAL_ID
  if (key === property.key && idValue(property, id) === undefined) return id
  if (isCreated) return own

  // A client that edited `/members/7` knows the record by that id, whatever was faked for it.
  const wasInUrlAlone = textOf(value[key]) !== id
  // So does one that edited `/issues/7`, where the 7 was mistaken for the issue's `id`.
  const wasMistaken = formerKey === undefined && WHOLE_NUMBER.test(id) && WHOLE_NUMBER.test(own)
  return wasInUrlAlone || wasMistaken ? id : own
}

/** A record whose id property says this id, if the property can hold it. */
export function withId({ id: identity, isSingleton }: Resource, id: string, value: Values): Values {
  const { property, template } = identity
  if (!property || isSingleton || textOf(value[property.key]) === id) return value
  const held = template ? undefined : idValue(property, id)
  return held === undefined ? value : { ...value, [property.key]: held }
}

/** Far beyond the generated ids and those that clients' records have. */
const FIRST_SPARE_NUMBER = 1_000_001

type IdSeries = (nth: number) => string

const highNumber: IdSeries = (nth) => String(FIRST_SPARE_NUMBER + nth)
const uuid: IdSeries = (nth) => `00000000-0000-4000-8000-${String(nth + 1).padStart(12, '0')}`
const lowNumber: IdSeries = (nth) => String(nth + 1)

function firstFree(idAt: IdSeries, isTaken: (id: string) => boolean): string {
  let nth = 0
  while (isTaken(idAt(nth))) nth++
  return idAt(nth)
}

/** An id in place of one that is taken. Where the resource allows none, the record is still listed. */
export function spareId(
  resource: Resource,
  taken: string,
  isTaken: (id: string) => boolean,
): string {
  const suffixed = firstFree((nth) => `${taken}-${nth + 2}`, isTaken)
  if (!WHOLE_NUMBER.test(taken) && isUsableId(resource.id, suffixed)) return suffixed
  for (const series of [highNumber, uuid, lowNumber]) {
    const id = firstFree(series, isTaken)
    if (isUsableId(resource.id, id)) return id
  }
  return suffixed
}
