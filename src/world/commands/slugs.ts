import { ownValue, type Values } from '../../objects.js'
import type { Member } from '../../schema/index.js'
import type { Collection } from '../store/collection.js'

const LONGEST_SLUG = 80
const MAX_ATTEMPTS = 10_000

/** `glue-or-screws` for "Glue, or screws?". Letters of any script stay, without their accents. */
export function slugOf(title: string): string {
  const plain = title.normalize('NFKD').replace(/(?<=\p{Script=Latin})\p{M}+|['’]/gu, '')
  const words =
    plain
      .normalize('NFC')
      .toLowerCase()
      .match(/[\p{L}\p{M}\d]+/gu) ?? []
  return [...words.join('-')].slice(0, LONGEST_SLUG).join('').replace(/-$/, '')
}

function freeSlug(collection: Collection, member: Member, base: string): string | undefined {
  const isId = member === collection.resource.id.property
  const isTaken = (slug: string): boolean =>
    isId ? collection.isListed(slug) : collection.idWith(member.key, slug) !== undefined
  for (let number = 1; number <= MAX_ATTEMPTS; number++) {
    const slug = number === 1 ? base : `${base}-${number}`
    if (!isTaken(slug)) return member.accepts(slug) ? slug : undefined
  }
  return undefined
}

/** The values of a new record, with a slug of its own that is made of its title. */
export function withSlugs(collection: Collection, values: Values): Values {
  const slugs: Values = {}
  for (const role of collection.resource.roles) {
    if (role.kind !== 'slug' || ownValue(values, role.member.key)) continue
    const title = ownValue(values, role.of)
    const base = typeof title === 'string' ? slugOf(title) : ''
    const slug = base && freeSlug(collection, role.member, base)
    if (slug) slugs[role.member.key] = slug
  }
  return { ...values, ...slugs }
}
