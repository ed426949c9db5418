import {
  AMOUNT_UNITS,
  type BillAmounts,
  findBillAmounts,
  findLineAmounts,
  findList,
  findPrice,
  isLabelOfProduct,
  isLineNoun,
  LINE_NOUNS,
  USUAL_RATES,
} from '../../../conventions/index.js'
import { nounOf } from '../../../names/index.js'
import type { Member, Shape } from '../../../schema/index.js'
import {
  type Children,
  type DerivedRole,
  type Lines,
  linkOf,
  type Operand,
  type OwnList,
  type Resource,
  type Sum,
  type View,
  viewOfChildren,
} from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { findChildren } from './find-children.js'

// How a bill adds up: an order, an invoice, a cart.

/** The price of the product that a line names. The bill that it is in is no product. */
function priceOfProduct(line: View, unit: string): Operand | undefined {
  for (const reference of line.references) {
    const { target, isList } = reference
    const isBill = findBillAmounts(target.shape, target.noun, unit).total !== undefined
    const member = isList ? undefined : findPrice(target.shape, unit)
    const hasLines = LINE_NOUNS.some((noun) => target.shape.find(`${noun}s`))
    if (member && !(isBill && hasLines)) return { member, link: linkOf(reference) }
  }
  return undefined
}

/** What a line has from its product, and what it comes to. */
export function findLineRoles(line: View): DerivedRole[] {
  return AMOUNT_UNITS.flatMap((unit) => {
    const { quantity, unitPrice, amount } = findLineAmounts(line.shape, unit)
    const listed = priceOfProduct(line, unit)
    const roles: DerivedRole[] = []
    const convention = 'line of a bill'
    const copy = (member: Member, source: Operand): void => {
      roles.push({ kind: 'copy', member, sources: [source], convention })
    }
    for (const member of line.shape.members.values()) {
      const label = isLabelOfProduct(member.name) && listed?.link?.target.shape.find(member.name)
      if (label) copy(member, { member: label, link: listed?.link })
    }
    if (unitPrice && listed) copy(unitPrice, listed)
    const price = unitPrice ? { member: unitPrice } : listed
    if (amount && quantity && price) {
      roles.push({
        kind: 'product',
        member: amount,
        factors: [{ member: quantity }, price],
        convention,
      })
    }
    return roles
  })
}

/** Whether the items of a list are lines: they have a quantity, or the list is called so. */
export function areLines(list: Member, item: Shape): boolean {
  return isLineNoun(nounOf(list.name)) || findLineAmounts(item, '').quantity !== undefined
}

function factorsOfLine(line: View, unit: string): Operand[] | undefined {
  const { quantity, unitPrice, amount } = findLineAmounts(line.shape, unit)
  if (amount) return [{ member: amount }]
  const price = unitPrice ? { member: unitPrice } : priceOfProduct(line, unit)
  return price && (quantity ? [{ member: quantity }, price] : [price])
}

/** The lists of lines that a record has in envelopes: `line_items: { data: [...] }`. */
export function linesInEnvelopes(graph: ResourceGraph, record: Shape): Required<OwnList>[] {
  return [...record.members.values()].flatMap((list) => {
    const isEnvelope = list.shape.kind === 'object' && isLineNoun(nounOf(list.name))
    const found = isEnvelope ? findList(list.shape, { noun: 'item' }) : undefined
    const [key, deeper] = found?.path ?? []
    if (!found || key === undefined || deeper !== undefined) return []
    return { via: 'list', list, envelope: { key, item: graph.views.ofObject(found.record) } }
  })
}

/** The places where a record's lines may be: first its own lists, then other resources. */
function* candidatesForLines(graph: ResourceGraph, owner: Resource): Generator<Children> {
  for (const list of owner.shape.members.values()) {
    const { element } = list.shape
    if (element?.kind !== 'object' || !areLines(list, element)) continue
    const children = findChildren(graph, owner, nounOf(list.name))
    // The total must agree with the lines that the record itself shows.
    yield children?.list === list ? children : { via: 'list', list }
  }
  yield* linesInEnvelopes(graph, owner.shape)
  for (const noun of LINE_NOUNS) {
    const children = findChildren(graph, owner, noun)
    if (children && children.via !== 'list') yield children
  }
}

function findLines(graph: ResourceGraph, owner: Resource, unit: string): Lines | undefined {
  for (const children of candidatesForLines(graph, owner)) {
    const line = viewOfChildren(owner, children)
    const factors = line && factorsOfLine(line, unit)
    if (factors) return { children, factors }
  }
  return undefined
}

function sumsOfBill(bill: BillAmounts, lines: Lines | undefined): [Member | undefined, Sum][] {
  const { subtotal, tax, taxRate, discount, surcharges, total } = bill
  const ofLines: Sum = { kind: 'sum', lines, added: [], subtracted: [] }
  const net: Sum = subtotal ? { ...ofLines, lines: undefined, added: [subtotal] } : ofLines
  const added = [...net.added, ...(tax ? [tax] : []), ...surcharges]
  return [
    [lines && subtotal, ofLines],
    [tax, { ...net, rate: taxRate ?? USUAL_RATES.tax }],
    [discount, { ...net, rate: USUAL_RATES.discount }],
    [total, { ...net, added, subtracted: discount ? [discount] : [] }],
  ]
}

function sumOfPieces(owner: Resource, { children }: Lines): Sum | undefined {
  const line = viewOfChildren(owner, children)
  const quantity = line && findLineAmounts(line.shape, '').quantity
  const lines = quantity && { children, factors: [{ member: quantity }] }
  return lines && { kind: 'sum', lines, added: [], subtracted: [] }
}

/** The amounts in one schema of a record that follow from its lines, in the order of working. */
export function findSums(graph: ResourceGraph, owner: Resource, shape: Shape): DerivedRole[] {
  return AMOUNT_UNITS.flatMap((unit) => {
    const bill = findBillAmounts(shape, owner.noun, unit)
    if (!bill.total && !bill.subtotal && !bill.pieces) return []
    const lines = findLines(graph, owner, unit)
    if (!lines && !(bill.subtotal && bill.total)) return []
    const sums = [
      ...sumsOfBill(bill, lines),
      [bill.pieces, lines && sumOfPieces(owner, lines)] as const,
    ]
    return sums.flatMap(([member, sum]) =>
      member && sum ? { ...sum, member, convention: 'amount of a bill' } : [],
    )
  })
}
