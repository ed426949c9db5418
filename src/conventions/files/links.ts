import { nameTest } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'

const isSelfName = nameTest('=url =self =href =self_url =self_link =api_url =resource_url')
const isContentName = nameTest('=download_url =download_link =content_url =file_url')

/**
 * Where a property's URL leads: to its record, or to that record's file.
 *
 * @param collection The last word of the records' path.
 */
export function linkTargetOf(
  { name, shape }: Member,
  collection: string,
): 'record' | 'file' | undefined {
  if (!isSelfName(name) && !isContentName(name)) return undefined
  if (shape.kind !== 'string' || shape.values.length > 0) return undefined
  if (isContentName(name)) return 'file'
  const leadsElsewhere = (example: unknown): boolean =>
    example !== 'string' && !String(example).includes(`/${collection}/`)
  return shape.examples.some(leadsElsewhere) ? undefined : 'record'
}

export const isUrlText = ({ kind, format = '' }: Shape): boolean =>
  kind === 'string' && /^ur[il]/.test(format)
