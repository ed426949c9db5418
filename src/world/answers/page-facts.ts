import {
  type FactField,
  isNeighbour,
  type Neighbour,
  type PageField,
  readRange,
} from '../../conventions/index.js'
import { isPlainObject, ownValue, setOwn, type Values } from '../../objects.js'
import type { ListBinding } from '../model/index.js'
import type { Page } from '../queries/page.js'
import { sentValueOf } from '../requests/request.js'
import type { BoundRequest } from '../requests/target.js'
import { adapt } from '../values/adapt.js'
import { PagePointers } from './page-pointers.js'

/** A page size beyond this and beyond the total only says "all", and is not worth repeating. */
const LARGEST_REAL_SIZE = 1000

/** What a required property holds where there is nothing to say, such as no next page. */
const REQUIRED_BLANKS = [null, '', 0]

/** Puts what is true of a page into the answer's envelope and headers. */
export class PageFacts {
  private readonly pointers: PagePointers

  constructor(
    private readonly list: BoundRequest<ListBinding>,
    private readonly page: Page,
  ) {
    this.pointers = new PagePointers(list, page)
  }

  /** A copy of the envelope whose totals, flags, cursors and links are true. */
  fill(envelope: Values, fields: readonly PageField[] = this.list.binding.pageFields): Values {
    const filled = { ...envelope }
    for (const field of fields) {
      const { key, required } = field.member
      const value = this.valueFor(field, ownValue(envelope, key))
      const mayStayFaked = required || field.kind === 'group' || field.kind === 'links'
      if (value !== undefined) setOwn(filled, key, value)
      else if (!mayStayFaked) delete filled[key]
    }
    return filled
  }

  /** `Link`, `X-Total-Count`, and each declared header that is about the page. */
  headers(): Record<string, string> {
    const { binding, request } = this.list
    const links = this.pointers.links()
    if (links.length === 0 && binding.requiresLinkHeader) {
      links.push({ rel: 'first', href: request.url() })
    }
    const headers: Record<string, string> = {
      'x-total-count': String(this.page.total),
      link: links.map(({ rel, href }) => `<${href}>; rel="${rel}"`).join(', '),
    }
    if (binding.hasContentRange) headers['content-range'] = this.contentRange()
    for (const field of binding.pageHeaders) {
      headers[field.member.key.toLowerCase()] = String(this.factOf(field) ?? '')
    }
    return headers
  }

  /** `5-9/25`, after the unit in which the request gave its range. */
  private contentRange(): string {
    const { binding, request } = this.list
    const { ids, offset, total } = this.page
    const asked = binding.paging.range && sentValueOf(request, binding.paging.range)
    const unit = readRange(String(asked))?.unit
    const rows = ids.length > 0 ? `${offset}-${offset + ids.length - 1}` : '*'
    return unit ? `${unit} ${rows}/${total}` : `${rows}/${total}`
  }

  /** Nothing where the property cannot hold what is true. */
  private valueFor(field: PageField, faked: unknown): unknown {
    const { member } = field
    switch (field.kind) {
      case 'absent':
        return undefined
      case 'fact':
        return this.fittingFact(field, faked)
      case 'links': {
        const links = this.pointers.links()
        return member.accepts(links) ? links : undefined
      }
      case 'buttons': {
        const buttons = this.pointers.buttons()
        return member.accepts(buttons) ? buttons : undefined
      }
      case 'group': {
        const group = this.fill(isPlainObject(faked) ? faked : {}, field.fields)
        // The group that holds the list lacks its records yet, so it is checked later.
        const fits = field.holdsList || member.accepts(group)
        return Object.keys(group).length > 0 && fits ? group : undefined
      }
    }
  }

  private fittingFact(field: FactField, faked: unknown): unknown {
    const { member, urlKey } = field
    const fact = this.factOf(field)
    if (fact !== undefined) {
      return adapt(member, urlKey ? { ...(faked as Values), [urlKey]: fact } : fact)
    }
    const blanks = member.required ? REQUIRED_BLANKS : [null]
    return blanks.map((blank) => adapt(member, blank)).find((form) => form !== undefined)
  }

  private factOf(field: FactField): unknown {
    const { fact, member, form } = field
    if (isNeighbour(fact)) return form === 'flag' ? this.flagOf(fact) : this.pointerOf(field, fact)
    const { ids, offset, size, total } = this.page
    const { pageCount, hasNext } = this.pointers
    switch (fact) {
      case 'total':
        return total
      case 'count':
        return ids.length
      case 'pages':
        return pageCount === 0 && !member.accepts(0) ? 1 : pageCount
      case 'page':
        return this.pointers.numberAt(offset)
      case 'size': {
        const isReal =
          this.list.binding.paging.isPaged && size <= Math.max(total, LARGEST_REAL_SIZE)
        return isReal ? size : total
      }
      case 'offset':
        return offset
      case 'firstRow':
        return ids.length > 0 ? offset + 1 : undefined
      case 'lastRow':
        return ids.length > 0 ? offset + ids.length : undefined
      case 'base':
        return this.list.request.url().split('?')[0]
      case 'hasNext':
        return hasNext
      case 'hasPrevious':
        return offset > 0
      case 'isFirst':
        return offset === 0
      case 'isLast':
        return !hasNext
      case 'isEmpty':
        return ids.length === 0
      case 'self': {
        const url = this.list.request.url()
        return form === 'path' ? new URL(url).pathname : url
      }
    }
  }

  /** As a flag, `next` says that there is such a page, and `first` that this is it. */
  private flagOf(neighbour: Neighbour): boolean {
    const { hasNext } = this.pointers
    const hasPrevious = this.page.offset > 0
    return { next: hasNext, previous: hasPrevious, first: !hasPrevious, last: !hasNext }[neighbour]
  }

  private pointerOf({ member, form, prefersCursor }: FactField, neighbour: Neighbour): unknown {
    const { pointers } = this
    const offset = pointers.offsetOf(neighbour)
    if (offset === undefined) return undefined
    const cursor = prefersCursor ? pointers.cursorTo(neighbour)?.value : undefined
    const canHoldCursor = member.shape.kind !== 'number' || /^\d+$/.test(cursor ?? '')
    if (cursor !== undefined && canHoldCursor) return cursor
    if (form === 'url') return pointers.urlOf(neighbour)
    return form === 'offset' ? offset : pointers.numberAt(offset)
  }
}
