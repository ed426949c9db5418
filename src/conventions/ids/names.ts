import { snakeCase } from '../../names/index.js'
import type { Member } from '../../schema/index.js'

/** The name that nearly every API gives to an id. */
export const USUAL_ID = 'id'

/** What a name says besides "id": `owner` for `ownerId`. */
export function withoutId(name: string): string {
  return snakeCase(name).replace(/_?(uu|gu)id$|_[us]id$|_pk$|(_pub(lic)?)?_?id$/, '')
}

/** Whether a name ends in a word for an id, as `ownerId` and `owner_uuid` do. */
export function endsInId(name: string): boolean {
  return withoutId(name) !== snakeCase(name)
}

/** Whether a property is called an id, as `uuid` and `petId` are and `slug` is not. */
export function isCalledId({ name }: Member): boolean {
  return name.endsWith('id') || name === 'pk'
}

/** Whether the back end gives out the values of an id property. A user picks a `username`. */
export function isAssignedId({ name }: Member): boolean {
  return /(^|_)((uu)?id|pk)$/.test(name)
}

/** Whether a path parameter's name could be that of any resource's id, and so names no property. */
export function isVagueParameter(name: string): boolean {
  return /^(id|name|slug)$/i.test(name)
}

/** The names under which a query or a body may hold a record's id, likeliest first. */
export function idArgumentNames(noun: string, idProperty: Member | undefined): string[] {
  return [...new Set([idProperty?.key ?? USUAL_ID, `${noun}_id`, `${noun}Id`, USUAL_ID])]
}
