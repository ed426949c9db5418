import { nameTest } from '../names/rules.js'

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
