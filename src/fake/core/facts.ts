/**
 * A property that others follow: an email follows the names, a slug the title, `updatedAt` follows
 * `createdAt`.
 */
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
  | 'status'
  | 'created'
  | 'updated'
  | 'start'
  | 'price'
  | 'quantity'
  | 'lines'
  | 'tax'
  | 'shipping'
  | 'width'
  | 'height'
  | 'fileName'
  | 'bytes'
  | 'currency'
  | 'code'
  | 'payload'

/**
 * What a record has settled so far: its anchors as they were given or made, and what was worked out
 * from its place.
 */
export interface Facts extends Partial<Record<Anchor, unknown>> {
  person?: Person
  address?: Address
  slug?: string
  url?: string
  segments?: Partial<Record<Anchor, string>>
}

export interface Person {
  sex: 'female' | 'male'
  firstName: string
  lastName: string
}

export interface Address {
  street: string
  city: string
  state: string
  stateCode: string
  postalCode: string
  country: string
  countryCode: string
  latitude: number
  longitude: number
  timeZone: string
  phone: string
}
