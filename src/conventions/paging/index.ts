export { NEIGHBOURS, type Neighbour, type PageFact, type PagingRole } from './convention.js'
export {
  findPaging,
  type Paging,
  type PagingParameter,
  pagingParametersOf,
  pagingWith,
  takesId,
} from './find-paging.js'
export {
  type FactField,
  factField,
  findPageFields,
  findPageHeaders,
  isNeighbour,
  type PageField,
} from './page-fields.js'
export { readRange } from './range.js'
