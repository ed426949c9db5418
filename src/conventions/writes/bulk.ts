import { anyOf, flatCase, plural, roleFinder, snakeCase } from '../../names/index.js'
import { ownValue } from '../../objects.js'
import { areAlike, type Shape } from '../../schema/index.js'
import { recordKeyOf } from '../envelopes/find-payload.js'
import { type Argument, argumentAt, inputsOf, type Signature } from '../operations/signature.js'

// Writes to several records at once, as the ticked rows of a table ask for.

type BulkAction = 'create' | 'updateMany' | 'deleteMany'

const actionOfWord = roleFinder<BulkAction>({
  create: 'create add insert',
  updateMany: 'update edit patch',
  deleteMany: 'delete del remove destroy',
})

const ACTIONS_BY_METHOD: Readonly<Record<string, BulkAction>> = {
  POST: 'create',
  PUT: 'updateMany',
  PATCH: 'updateMany',
  DELETE: 'deleteMany',
}

const meansSeveral = anyOf('bulk batch many multi multiple mass selected editor by ids')

/**
 * What a method does to several records, at their collection or beneath it.
 *
 * @param segments Those after the collection's: `bulk-delete`, or `delete` and `batch`.
 */
export function findBulkAction(
  method: string,
  segments: readonly string[],
): BulkAction | undefined {
  const words = segments.flatMap((segment) => snakeCase(segment).split('_'))
  const byMethod = ownValue(ACTIONS_BY_METHOD, method)
  if (!byMethod || !words.every((word) => meansSeveral(word) || actionOfWord(word)))
    return undefined
  return words.map(actionOfWord).find(Boolean) ?? byMethod
}

/** A body that is nothing but the list. */
const WHOLE_BODY: Argument = { in: 'body', path: [], name: 'the body' }

/** Where a call lists the records that it writes to: by their ids, or with their new values. */
export interface Batch extends Argument {
  /** Beside a list of ids, the key of the body under which the new values are: `data`. */
  valuesKey?: string | undefined
}

/** What is known of the records. */
interface Records {
  noun: string
  shape: Shape
}

/** Whether a name promises several ids: `ids`, `keys`, `petIds`, `idList`. */
export function namesSeveralIds(name: string, noun: string): boolean {
  const flat = flatCase(name)
  const own = flat.startsWith(flatCase(noun)) ? flat.slice(flatCase(noun).length) : flat
  return /^((uu|gu)?ids|idlist|keys|pks)$/.test(own)
}

function listsRecords({ element }: Shape, record: Shape): boolean {
  return element?.kind === 'object' && areAlike(element, record)
}

/** The list of records in a body such as `[…]` or `{ bulk: […] }`. */
export function findSentRecords(signature: Signature, record: Shape): Argument | undefined {
  const body = signature.body('json')
  if (!body) return undefined
  if (listsRecords(body, record)) return WHOLE_BODY
  const members = [...body.members.values()]
  if (members.some(({ key }) => record.members.has(key))) return undefined
  const list = members.find(({ shape }) => listsRecords(shape, record))
  return list && argumentAt('body', list.key)
}

/** `[1, 2]`, `{ ids: [1, 2] }`, `?ids=1,2` or `[{ id: 1, name: 'Ann' }]`. */
export function findBatch(signature: Signature, { noun, shape }: Records): Batch | undefined {
  const body = signature.body('json')
  if (body?.element && !body.element.isComposite) return WHOLE_BODY
  const ids = inputsOf(signature).find(({ name, shape: { element } }) => {
    if (shape.members.has(name) || element?.isComposite) return false
    return namesSeveralIds(name, noun) || (!!element && flatCase(name) === flatCase(plural(noun)))
  })
  if (!ids) return findSentRecords(signature, shape)
  return { ...argumentAt(ids.in, ids.name), valuesKey: body && recordKeyOf(body, shape) }
}
