import { $ZodUnknown } from 'zod/v4/core'
import { shapeOf } from '../../schema/index.js'
import { argumentAt, type Parameter, type Signature } from '../operations/signature.js'
import { hasPagerWith } from './pager.js'

/** An answer with one of these pairs of properties is one of several numbered pages. */
const TELLING_PAIRS = [
  ['current_page', 'last_page'],
  ['current_page', 'total_pages'],
  ['current_page', 'per_page'],
  ['page', 'total_pages'],
  ['page', 'page_count'],
  ['number', 'total_pages'],
]

/** Frameworks read `?page=` by themselves, so their documents often leave it out. */
export function undeclaredPageOf({ operation, answer }: Signature): Parameter | undefined {
  const { definition } = operation
  if (definition.kind !== 'endpoint' || definition.method !== 'GET') return undefined
  if (!TELLING_PAIRS.some((pair) => hasPagerWith(answer, ...pair))) return undefined
  const shape = shapeOf(new $ZodUnknown({ type: 'unknown' }))
  return { ...argumentAt('query', 'page'), shape, isRequired: false, plainName: 'page' }
}
