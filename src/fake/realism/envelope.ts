import type { Scope } from '../run.js'
import { nameTest } from './rules.js'

const isPayloadName = nameTest(
  '=data =items =results =result =records =rows =entries =edges =nodes =payload =hits',
)

export const isPackaging = nameTest(
  `current_page total* page* next* prev* previous* has_* is_last is_truncated count =size =limit =offset =skip per_page pages cursor
   token =first =last =meta =metadata =links =pagination =paging =success =ok =status =code =message =error =errors
   =warnings =object =kind =url =href =etag =timestamp request_id incomplete_results`,
)

/** Objects that speak of the record around them, not of themselves. */
export const isAnnex = nameTest('=links =link =self =meta =pagination =paging =page_info =pages')

/** Of an object's property names, those that hold what an envelope such as `{ data, total }` carries. */
export function payloadNames(names: readonly string[]): string[] {
  const cargo = names.filter((name) => !isPackaging(name))
  if (cargo.length === 1) return cargo
  return cargo.includes('id') ? [] : cargo.filter(isPayloadName)
}

/** How many records the envelope of this scope carries, if it carries a list. */
export const carriedCount = ({ facts }: Scope): number | undefined =>
  Array.isArray(facts.payload) ? facts.payload.length : undefined
