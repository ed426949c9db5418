import type { RoleConvention } from './convention.js'

const SOURCES = ['title', 'name', 'headline', 'label', 'subject']

/** A `slug` is made of the record's title or name. */
export const slugs: RoleConvention = {
  name: 'slug',
  roleOf({ name, shape }, record) {
    if (!/^(slug|url_slug|permalink_slug)$/.test(name) || shape.kind !== 'string') return undefined
    const source = SOURCES.map((it) => record.find(it)).find((it) => it?.shape.kind === 'string')
    return source && { kind: 'slug', of: source.key }
  },
}
