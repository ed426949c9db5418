import { metadataOf } from '../../schema/index.js'
import type { PagingConvention } from './convention.js'

const FROM_ZERO =
  /\b(zero|0)[- ](based|indexed)|\b(from|start(s|ing)? (at|with)|first page is) (page )?(zero|0)\b|0\.\.n/i
const FROM_ONE =
  /\b(one|1)[- ](based|indexed)|\b(from|start(s|ing)? (at|with)|first page is) (page )?(one|1)\b|1\.\.n/i

/** The description of a page number says "zero-based" or "starts at 1". */
export const describedFirstPage: PagingConvention = {
  name: 'described first page',
  firstPage({ shape }) {
    const description = String(metadataOf(shape.schema).description ?? '').replaceAll('`', '')
    if (FROM_ZERO.test(description)) return 0
    return FROM_ONE.test(description) ? 1 : undefined
  },
}
