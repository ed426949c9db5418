import { nounOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { nounOfResourceName } from '../ids/resource-name.js'

/** An `iri` is `/api/users/1`, a `name` is `users/1`, and a `url` has the origin too. */
export type PathStyle = 'iri' | 'name' | 'url'

/** What a reference that holds the path of a record says about it. */
export interface PathClues {
  style: PathStyle
  /** What its example or its description calls the records. */
  noun: string | undefined
  /** For a URL: whether it counts only where the records have their own URL too. */
  needsOwnUrl?: boolean
}

const PATH_OF_RECORD = /^(?:\/[\w-]+)*\/([\w-]+)\/[\w-]+$/

/** These hold the path of the object that has them. */
const OWN_PATH_KEYS = new Set(['@id', 'href', 'name', 'self'])

/** Nothing where a property, or each of its items, is not the path of another record. */
export function readPathReference({ key }: Member, shape: Shape): PathClues | undefined {
  if (shape.kind !== 'string' || OWN_PATH_KEYS.has(key)) return undefined
  const { format } = shape
  if (format === 'iri-reference' || format === 'uri-reference') {
    const collection = PATH_OF_RECORD.exec(String(shape.examples[0]))?.[1]
    const isLink = format === 'uri-reference' && !collection
    return isLink ? undefined : { style: 'iri', noun: collection && nounOf(collection) }
  }
  const noun = nounOfResourceName(shape)
  return noun ? { style: 'name', noun } : undefined
}
