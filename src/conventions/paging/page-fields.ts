import { flatCase, singular, snakeCase } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import type { Signature } from '../operations/signature.js'
import { NEIGHBOURS, type Neighbour, type PageFact } from './convention.js'
import { describedHeadersOf } from './described-headers.js'
import { findPaging, type Paging, pageFactOf } from './find-paging.js'

/** How a property points to a page. */
export type PointerForm = 'flag' | 'url' | 'path' | 'offset' | 'number'

/** A property or a header that states one fact about the page. */
export interface FactField {
  kind: 'fact'
  member: Member
  fact: PageFact
  /** For `self` and the neighbours. */
  form?: PointerForm
  /** Whether it holds a cursor if the list has one that fits its type. Otherwise `form` counts. */
  prefersCursor?: boolean
  /** Where it is a link object, the key of its URL. */
  urlKey?: string
}

/** A part of a list's envelope that depends on the page. */
export type PageField =
  | FactField
  /** A list of `{ rel, href }`, one for each neighbour. */
  | { kind: 'links'; member: Member }
  /** A list of `{ url, label, active }`, one for each button of a pager. */
  | { kind: 'buttons'; member: Member }
  /** An optional `error`, which a success leaves out. */
  | { kind: 'absent'; member: Member }
  /** An object such as `meta`. With `holdsList`, the records are somewhere within it too. */
  | { kind: 'group'; member: Member; fields: PageField[]; holdsList: boolean }

const MAX_NESTING = 2
const HEADER_PREFIX = /^(x_)?(wp_|pagination_|paging_)?/

export function isNeighbour(fact: PageFact): fact is Neighbour {
  return (NEIGHBOURS as readonly PageFact[]).includes(fact)
}

/** @param groupKey The key of the object that has the member, such as `links`. */
function isUrl({ name, shape }: Member, groupKey: string): boolean {
  return (
    shape.kind === 'object' ||
    /url|uri/.test(shape.format ?? '') ||
    /url|uri|link|href/i.test(`${name} ${groupKey}`)
  )
}

/** The form of a pointer such as `next` or `nextPage` that holds no cursor. */
function formWithoutCursor({ name, shape }: Member, paging: Paging): PointerForm {
  if (shape.kind !== 'number') {
    const isCounted = /number|offset|cursor|token/.test(name)
    const isPage = name.endsWith('page')
    if (isPage ? !paging.page : !isCounted) return 'url'
  }
  const isOffset = name.includes('offset') || (!paging.page && !name.includes('page'))
  return isOffset ? 'offset' : 'number'
}

export function factField(
  member: Member,
  fact: PageFact,
  paging: Paging,
  groupKey: string,
): FactField {
  const field: FactField = { kind: 'fact', member, fact }
  if (fact === 'self') {
    const isBarePath = member.name === 'url' && !member.shape.format
    return { ...field, form: isBarePath ? 'path' : 'url' }
  }
  if (!isNeighbour(fact)) return field
  if (member.shape.kind === 'boolean') return { ...field, form: 'flag' }
  if (isUrl(member, groupKey)) return { ...field, form: 'url' }
  return { ...field, form: formWithoutCursor(member, paging), prefersCursor: true }
}

/** `articlesCount`, `articleCount` or `totalArticles`, beside `articles`. */
function countsList({ name, shape }: Member, listKey: string | undefined): boolean {
  const counted = name.replace(/^(total|num|number_of)_|_(count|total)$/g, '')
  if (listKey === undefined || counted === name) return false
  return singular(counted) === singular(snakeCase(listKey)) && shape.kind === 'number'
}

function factOf(member: Member, group: Group, list: Signature): PageFact | undefined {
  if (countsList(member, group.listPath[0])) return 'total'
  const { key } = member
  if (key === 'current' && /link/i.test(group.key)) return 'self'
  const fact = pageFactOf(key, list)
  const { after } = findPaging(list)
  // A property that is named like the cursor parameter holds its next value.
  if (!fact) return after && flatCase(key) === flatCase(after.name) ? 'next' : undefined
  if (!/^(item)?count$/.test(flatCase(key))) return fact
  // These count the page where another property is the total.
  const others = [...group.shape.members.keys()].filter((other) => other !== key)
  const hasTotal = others.some((other) => pageFactOf(other, list) === 'total')
  return hasTotal ? 'count' : 'total'
}

interface Group {
  shape: Shape
  key: string
  /** The keys that lead from here to the records. Empty where they are elsewhere. */
  listPath: readonly string[]
  depth: number
}

function fieldOf(member: Member, group: Group, list: Signature): PageField | undefined {
  const { key, shape } = member
  const [firstKey, ...pathBelow] = group.listPath
  const holdsList = key === firstKey
  if (holdsList && pathBelow.length === 0) return undefined

  const fact = factOf(member, group, list)
  const isLink = shape.kind === 'object' && shape.find('href') !== undefined
  if (fact && (isLink || !shape.isComposite)) {
    const field = factField(member, fact, findPaging(list), group.key)
    return isLink ? { ...field, urlKey: 'href' } : field
  }
  if (/^errors?$/.test(key) && !member.required) return { kind: 'absent', member }
  if (shape.element?.find('rel') && shape.element.find('href')) return { kind: 'links', member }
  if (['url', 'label', 'active'].every((it) => shape.element?.members.has(it))) {
    return { kind: 'buttons', member }
  }
  if (shape.kind !== 'object' || group.depth >= MAX_NESTING) return undefined
  const inner = { shape, key, listPath: holdsList ? pathBelow : [], depth: group.depth + 1 }
  return { kind: 'group', member, fields: fieldsOf(inner, list), holdsList }
}

function fieldsOf(group: Group, list: Signature): PageField[] {
  return [...group.shape.members.values()].flatMap((member) => fieldOf(member, group, list) ?? [])
}

/** The totals, flags, cursors and links in the envelope around the records at `listPath`. */
export function findPageFields(list: Signature, listPath: readonly string[]): PageField[] {
  const { answer } = list
  if (!answer || listPath.length === 0) return []
  return fieldsOf({ shape: answer, key: '', listPath, depth: 0 }, list)
}

function headerField(member: Member, list: Signature): FactField | undefined {
  const name = member.name.replace(HEADER_PREFIX, '')
  // A client can count the page itself, so `X-Count` is the total.
  const fact = name === 'count' ? 'total' : pageFactOf(name, list)
  return fact && factField(member, fact, findPaging(list), '')
}

/** Prose names headers of all kinds, so only plain numbers are taken from it. */
const NUMBER_FACTS: readonly PageFact[] = ['total', 'count', 'pages', 'page', 'size', 'offset']

/** The headers that are about the page: those that are declared, and those that prose names. */
export function findPageHeaders(list: Signature): FactField[] {
  const declared = list.answerHeaders.flatMap((member) => headerField(member, list) ?? [])
  if (!findPaging(list).isPaged) return declared
  const described = describedHeadersOf(list)
    .filter(({ name }) => !list.answerHeaders.some((it) => it.name === name))
    .flatMap((member) => headerField(member, list) ?? [])
  return [...declared, ...described.filter(({ fact }) => NUMBER_FACTS.includes(fact))]
}
