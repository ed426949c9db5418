import { ruleFinder } from '../../names/rules.js'
import { chanceAt } from '../place.js'
import type { Scope } from '../run.js'
import type { Address } from './address.js'
import type { Person } from './person.js'

/** A property that others follow: an email follows the names, a slug the title, `updatedAt` follows `createdAt`. */
export type Anchor =
  | 'id'
  | 'name'
  | 'title'
  | 'firstName'
  | 'lastName'
  | 'username'
  | 'number'
  | 'owner'
  | 'city'
  | 'country'
  | 'type'
  | 'created'
  | 'updated'
  | 'start'
  | 'price'
  | 'quantity'
  | 'lines'
  | 'tax'
  | 'shipping'
  | 'payload'

/** What a record has settled so far: its anchors as they were given or made, and what was worked out from its place. */
export interface Facts extends Partial<Record<Anchor, unknown>> {
  person?: Person
  address?: Address
  slug?: string
  url?: string
  segments?: Partial<Record<Anchor, string>>
}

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
  ['=city', 'city'],
  ['=country', 'country'],
  ['=type', 'type'],
  ['=created =created_at =created_on =created_date =creation_date =create_time', 'created'],
  ['=updated =updated_at =updated_on =modified_at =update_time', 'updated'],
  ['=start =start_date =start_time =starts_at =start_at =started_at', 'start'],
])

/** Anchors are made in this order. The later ones follow the others, and are as likely as any property to be null. */
export const anchorRank = (anchor: Anchor | undefined): number =>
  anchor === undefined ||
  anchor === 'tax' ||
  anchor === 'shipping' ||
  anchor === 'number' ||
  anchor === 'owner'
    ? 1
    : 0

export function textFact(scope: Scope, anchor: Anchor): string | undefined {
  const value = scope.facts[anchor]
  return typeof value === 'string' && value !== '' ? value : undefined
}

/** The record's pick from a table. The rows of one list get different picks, for as long as the table lasts. */
export function pickForRow<T>({ series, row }: Scope, question: number, items: readonly T[]): T {
  const stride = items.length % 7 === 0 ? 1 : 7
  return items[
    (Math.floor(chanceAt(series, question) * items.length) + row * stride) % items.length
  ] as T
}
