import type { Member, Shape } from '../../schema/index.js'
import { isUrlText } from '../files/links.js'

// A hyperlinked record has its own URL in `url`, and names others by theirs: `author`, `tags`.

const NAMES_A_LINK = /(^|_)(url|uri|link|href)s?$/

/** The property in which a hyperlinked record has its own URL. */
export function findOwnUrl(record: Shape): Member | undefined {
  const url = record.members.get('url')
  return url && isUrlText(url.shape) ? url : undefined
}

/** Whether a property may hold the URLs of other records. An `avatar_url` is only a link. */
export function mayHoldHyperlinks({ name, shape }: Member, record: Shape): boolean {
  return isUrlText(shape.element ?? shape) && !NAMES_A_LINK.test(name) && !!findOwnUrl(record)
}
