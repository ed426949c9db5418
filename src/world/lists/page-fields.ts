import { flatCase } from '../../names/words.js'
import type { Values } from '../../objects.js'
import { isPlainObject, ownValue, setOwn } from '../../objects.js'
import type { Member, Shape } from '../../schema/shape.js'
import { adapt } from '../fit.js'
import { cursorFor, type Page } from './paging.js'
import type { Paging, Parameter } from './parameters.js'
import { type PageField, pageFieldOf } from './vocabulary.js'

const TURNS = ['next', 'previous', 'first', 'last'] as const
type Turn = (typeof TURNS)[number]
const MAX_NESTING = 2

/** All that can be said about a page, in whatever form an envelope or a header wants it. */
export class PageFacts {
  private readonly pages: number
  private readonly hasNext: boolean

  constructor(
    private readonly page: Page,
    private readonly paging: Paging,
    private readonly url: string,
  ) {
    this.pages = Math.ceil(page.total / page.size)
    this.hasNext =
      paging.isPaged && page.ids.length > 0 && page.offset + page.ids.length < page.total
  }

  /** The envelope with its totals, flags, cursors and links true. The list itself is under `skip`. */
  fill(shape: Shape, envelope: Values, skip: readonly string[], holder = '', depth = 0): Values {
    const filled = { ...envelope }
    const hasTotal = [...shape.members.keys()].some((key) => pageFieldOf(key) === 'total')
    for (const member of shape.members.values()) {
      const { key } = member
      const value = ownValue(envelope, key)
      const named =
        pageFieldOf(key) ??
        (flatCase(key) === flatCase(this.paging.after?.name ?? '') ? 'next' : undefined)
      const field = named === 'count' && !hasTotal && flatCase(key) === 'count' ? 'total' : named
      const isLink = member.shape.kind === 'object' && !!member.shape.find('href')
      if (key === skip[0] && skip.length === 1) continue
      if (field && (!member.shape.isComposite || isLink)) {
        const fact = this.factFor(member, field, holder)
        const forms =
          fact === undefined
            ? [null, ...(member.required ? ['', 0] : [])]
            : [isLink ? { ...(value as Values), href: fact } : fact]
        const fitting = forms.map((form) => adapt(member, form)).find((form) => form !== undefined)
        if (fitting !== undefined) setOwn(filled, key, fitting)
        else if (!member.required) delete filled[key]
      } else if (/^errors?$/.test(key) && !member.required) delete filled[key]
      else if (member.shape.element?.find('rel') && member.shape.element.find('href')) {
        const links = this.turns().map(([rel, href]) => ({ rel, href }))
        if (member.accepts(links)) setOwn(filled, key, links)
      } else if (member.shape.kind === 'object' && depth < MAX_NESTING) {
        const inner = this.fill(
          member.shape,
          isPlainObject(value) ? value : {},
          key === skip[0] ? skip.slice(1) : [],
          key,
          depth + 1,
        )
        if (Object.keys(inner).length && (key === skip[0] || member.accepts(inner)))
          setOwn(filled, key, inner)
      }
    }
    return filled
  }

  /** `Link`, `X-Total-Count`, and each declared header that is about the page. */
  headers(declared: Shape['members']): Record<string, string> {
    const links = this.turns().map(([rel, url]) => `<${url}>; rel="${rel}"`)
    const headers: Record<string, string> = {
      'x-total-count': String(this.page.total),
      link: links.join(', '),
    }
    for (const member of declared.values()) {
      const field = pageFieldOf(member.name.replace(/^(x_)?(wp_|pagination_)?/, ''))
      if (field)
        headers[member.key.toLowerCase()] = String(
          this.factFor(member, field === 'count' ? 'total' : field, '') ?? '',
        )
    }
    // A required header is never left out.
    if (!links.length && declared.get('link')?.required) headers.link = `<${this.url}>; rel="first"`
    return headers
  }

  private turns(): [rel: string, url: string][] {
    return TURNS.flatMap((turn) => {
      const url = this.pages > 1 ? this.urlOf(turn) : undefined
      return url ? [[turn === 'previous' ? 'prev' : turn, url]] : []
    })
  }

  private factFor({ name, shape }: Member, field: PageField, holder: string): unknown {
    const { page, paging, hasNext } = this
    const number = Math.floor(page.offset / page.size) + paging.firstPage
    const facts: Partial<Record<PageField, unknown>> = {
      total: page.total,
      count: page.ids.length,
      pages: this.pages || (shape.accepts(0) ? 0 : 1),
      page: number,
      size: paging.isPaged && page.size <= Math.max(page.total, 1000) ? page.size : page.total,
      offset: page.offset,
      hasNext,
      hasPrevious: page.offset > 0,
      isLast: !hasNext,
      isFirst: !page.offset,
      isEmpty: !page.ids.length,
      self: name === 'url' && !shape.format ? new URL(this.url).pathname : this.url,
    }
    const turn = TURNS.find((it) => it === field)
    if (!turn) return facts[field]
    if (shape.kind === 'boolean')
      return { next: hasNext, previous: page.offset > 0, first: !page.offset, last: !hasNext }[turn]
    const offset = this.offsetOf(turn)
    if (offset === undefined) return undefined
    const isUrl =
      shape.kind === 'object' ||
      /url|uri/.test(shape.format ?? '') ||
      /url|uri|link|href/i.test(`${name} ${holder}`)
    const cursor = isUrl ? undefined : this.cursorOf(turn)
    if (cursor && (shape.kind !== 'number' || /^\d+$/.test(cursor[1]))) return cursor[1]
    if (
      isUrl ||
      (shape.kind !== 'number' && !/page$|number|offset|cursor|token/.test(name)) ||
      (shape.kind !== 'number' && !paging.page && /page$/.test(name))
    )
      return this.urlOf(turn)
    return /offset/.test(name) || (!paging.page && !/page/.test(name))
      ? offset
      : Math.floor(offset / page.size) + paging.firstPage
  }

  private offsetOf(turn: Turn): number | undefined {
    const { offset, size, ids } = this.page
    if (turn === 'next')
      return this.hasNext && this.paging.canTurn ? offset + ids.length : undefined
    if (turn === 'previous') return offset > 0 ? Math.max(0, offset - size) : undefined
    return turn === 'first' ? 0 : Math.max(0, this.pages - 1) * size
  }

  private cursorOf(turn: Turn): [Parameter, string] | undefined {
    const { after, before } = this.paging
    const { ids, offset } = this.page
    const [first, last] = [ids[0], ids.at(-1)].map((id) => (id && this.page.numberOf?.(id)) || id)
    if (!after || first === undefined || last === undefined) return undefined
    if (turn === 'next') return [after, cursorFor(after, last, offset + ids.length - 1)]
    const back = turn === 'previous' ? cursorFor(before ?? after, first, offset, true) : undefined
    return back && (before || back !== first) ? [before ?? after, back] : undefined
  }

  private urlOf(turn: Turn): string | undefined {
    const { paging, page } = this
    const offset = this.offsetOf(turn)
    if (offset === undefined || !paging.canTurn) return undefined
    const url = new URL(this.url)
    const isByOffset =
      paging.offset &&
      (!paging.page || offset % page.size > 0 || url.searchParams.has(paging.offset.name))
    const counted = isByOffset ? paging.offset : paging.page
    const step = counted
      ? ([
          counted,
          String(isByOffset ? offset : Math.floor(offset / page.size) + paging.firstPage),
        ] as const)
      : this.cursorOf(turn)
    for (const parameter of [paging.offset, paging.page, paging.after, paging.before])
      if (parameter) url.searchParams.delete(parameter.name)
    if (step) url.searchParams.set(step[0].name, step[1])
    return step || turn === 'first' ? url.href : undefined
  }
}
