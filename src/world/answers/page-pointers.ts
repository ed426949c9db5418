import { NEIGHBOURS, type Neighbour } from '../../conventions/index.js'
import type { Argument, ListBinding } from '../model/index.js'
import type { Page } from '../queries/page.js'
import { encodeCursor } from '../requests/cursors.js'
import type { BoundRequest } from '../requests/target.js'
import { textOf } from '../values/adapt.js'

const BUTTONS_EACH_SIDE = 3

/** The one argument that a client changes in order to get another page. */
interface Step {
  argument: Argument
  value: string
}

/** How to get from one page to its neighbours: by offset, number, cursor or URL. */
export class PagePointers {
  readonly pageCount: number
  readonly hasNext: boolean

  constructor(
    private readonly list: BoundRequest<ListBinding>,
    readonly page: Page,
  ) {
    const { ids, offset, size, total } = page
    this.pageCount = Math.ceil(total / Math.max(1, size))
    this.hasNext = list.binding.paging.isPaged && ids.length > 0 && offset + ids.length < total
  }

  /** The number of the page that has the record at an offset. */
  numberAt(offset: number): number {
    return Math.floor(offset / Math.max(1, this.page.size)) + this.list.binding.paging.firstPage
  }

  /** Nothing where there is no such page. */
  offsetOf(neighbour: Neighbour): number | undefined {
    const { offset, size, ids } = this.page
    switch (neighbour) {
      case 'first':
        return 0
      case 'previous':
        return offset > 0 ? Math.max(0, offset - size) : undefined
      case 'next':
        return this.hasNext && this.list.binding.paging.canTurn ? offset + ids.length : undefined
      case 'last':
        return Math.max(0, this.pageCount - 1) * size
    }
  }

  cursorTo(neighbour: Neighbour): Step | undefined {
    const { after, before } = this.list.binding.paging
    const { ids, offset } = this.page
    if (!after || ids.length === 0) return undefined
    if (neighbour === 'next') {
      return { argument: after, value: this.cursorAt('after', offset + ids.length - 1, false) }
    }
    if (neighbour !== 'previous') return undefined
    if (before) return { argument: before, value: this.cursorAt('before', offset, true) }
    // An opaque cursor can point back, but an id in `after` cannot.
    const isOpaque = this.list.binding.cursors.after === 'cursor'
    return isOpaque ? { argument: after, value: this.cursorAt('after', offset, true) } : undefined
  }

  urlOf(neighbour: Neighbour): string | undefined {
    const offset = this.offsetOf(neighbour)
    return offset === undefined ? undefined : this.urlAt(offset, neighbour)
  }

  /** "Previous", the numbers around this page, and "Next". */
  buttons(): { url: string | null; label: string; active: boolean }[] {
    const { offset, size } = this.page
    const current = Math.floor(offset / Math.max(1, size))
    const last = Math.min(Math.max(0, this.pageCount - 1), current + BUTTONS_EACH_SIDE)
    const buttons = [{ url: this.urlOf('previous') ?? null, label: 'Previous', active: false }]
    for (let index = Math.max(0, current - BUTTONS_EACH_SIDE); index <= last; index++) {
      const url = this.urlAt(index * size) ?? null
      buttons.push({ url, label: String(index + 1), active: index === current })
    }
    return [...buttons, { url: this.urlOf('next') ?? null, label: 'Next', active: false }]
  }

  /** @param neighbour Which page it is, for a list that has only cursors. */
  private urlAt(offset: number, neighbour?: Neighbour): string | undefined {
    const { paging } = this.list.binding
    // A link cannot carry a body.
    const turner = paging.page ?? paging.offset ?? paging.after
    if (turner?.in !== 'query') return undefined
    const url = new URL(this.list.request.url())
    const step = this.countedStep(offset, url) ?? (neighbour && this.cursorTo(neighbour))
    if (!step && neighbour !== 'first') return undefined
    for (const parameter of [paging.offset, paging.page, paging.after, paging.before]) {
      if (parameter) url.searchParams.delete(parameter.name)
    }
    if (step) url.searchParams.set(step.argument.name, step.value)
    if (paging.end && url.searchParams.has(paging.end.name)) {
      url.searchParams.set(paging.end.name, String(offset + this.page.size))
    }
    return url.href
  }

  /** The neighbours that have a URL, under their names in a `Link` header. */
  links(): { rel: string; href: string }[] {
    if (this.pageCount <= 1) return []
    return NEIGHBOURS.flatMap((neighbour) => {
      const href = this.urlOf(neighbour)
      return href ? { rel: neighbour === 'previous' ? 'prev' : neighbour, href } : []
    })
  }

  /** By number where that can say it and the client did not use an offset, else by offset. */
  private countedStep(offset: number, url: URL): Step | undefined {
    const { paging } = this.list.binding
    const isOffsetInUse = paging.offset && url.searchParams.has(paging.offset.name)
    const needsOffset = !paging.page || offset % this.page.size > 0 || isOffsetInUse
    if (paging.offset && needsOffset) return { argument: paging.offset, value: String(offset) }
    return paging.page && { argument: paging.page, value: String(this.numberAt(offset)) }
  }

  private cursorAt(side: 'after' | 'before', index: number, isBackward: boolean): string {
    const { binding, collection } = this.list
    const ownId = this.page.ids[index - this.page.offset] ?? ''
    const numberKey = binding.cursors.after === 'number' && binding.resource.id.second?.key
    const id = (numberKey && textOf(collection.stored(ownId)[numberKey])) || ownId
    return binding.cursors[side] === 'cursor' ? encodeCursor({ id, index, isBackward }) : id
  }
}
