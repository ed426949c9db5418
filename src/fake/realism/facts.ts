import { ruleFinder } from '../../names/index.js'
import type { Anchor } from '../core/facts.js'
import { chanceAt } from '../core/place.js'
import type { Scope } from '../core/run.js'

export const anchorOf = ruleFinder<Anchor>([
  ['=id', 'id'],
  ['=name =display_name', 'name'],
  ['=title', 'title'],
  ['=first_name =given_name', 'firstName'],
  ['=last_name =family_name =surname', 'lastName'],
  ['=username =login =handle', 'username'],
  ['=number', 'number'],
  ['=owner', 'owner'],
  ['=price =unit_price', 'price'],
  ['=quantity', 'quantity'],
  ['=items =line_items =lines', 'lines'],
  ['=tax =tax_amount', 'tax'],
  ['=shipping =shipping_amount =shipping_cost', 'shipping'],
  ['=width', 'width'],
  ['=height', 'height'],
  ['=file_name =original_file_name', 'fileName'],
  ['=size_bytes =size_in_bytes', 'bytes'],
  ['=currency =currency_code', 'currency'],
  ['=code', 'code'],
  ['=city', 'city'],
  ['=country', 'country'],
  ['=type', 'type'],
  ['=status', 'status'],
  ['=created =created_at =created_on =created_date =creation_date =create_time', 'created'],
  ['=updated =updated_at =updated_on =modified_at =update_time', 'updated'],
  ['=start =start_date =start_time =starts_at =start_at =started_at', 'start'],
])

/** These follow the other anchors, and are as likely as any property to be null. */
const LATE_ANCHORS: readonly Anchor[] = [
  'tax',
  'shipping',
  'number',
  'width',
  'height',
  'owner',
  'fileName',
  'bytes',
  'currency',
  'code',
]

/** Anchors are made in the order of their ranks. The status is first, since the start follows it. */
export function anchorRank(anchor: Anchor | undefined): number {
  if (anchor === 'status') return -1
  return anchor === undefined || LATE_ANCHORS.includes(anchor) ? 1 : 0
}

export function textFact(scope: Scope, anchor: Anchor): string | undefined {
  const value = scope.facts[anchor]
  return typeof value === 'string' && value !== '' ? value : undefined
}

/**
 * The record's pick from a table. The rows of one list get different picks, for as long as the
 * table lasts.
 */
export function pickForRow<T>({ series, row }: Scope, question: number, items: readonly T[]): T {
  const stride = items.length % 7 === 0 ? 1 : 7
  return items[
    (Math.floor(chanceAt(series, question) * items.length) + row * stride) % items.length
  ] as T
}
