import { anyOf, flatCase, roleFinder } from '../../names/index.js'
import { ownValue } from '../../objects.js'

/** What an operation does to its resource. */
export type Action = 'list' | 'read' | 'create' | 'replace' | 'update' | 'delete'

const ACTIONS_ON_ITEM: Readonly<Record<string, Action>> = {
  GET: 'read',
  PUT: 'replace',
  PATCH: 'update',
  POST: 'update',
  DELETE: 'delete',
}

/** PUT and PATCH on a collection carry the record's id in their body. */
const ACTIONS_ON_COLLECTION: Readonly<Record<string, Action>> = {
  POST: 'create',
  PUT: 'replace',
  PATCH: 'update',
}

/** What an HTTP method does at the path of one record. */
export function actionOnItem(method: string): Action | undefined {
  return ownValue(ACTIONS_ON_ITEM, method)
}

/** What an HTTP method writes at the path of a collection. */
export function actionOnCollection(method: string): Action | undefined {
  return ownValue(ACTIONS_ON_COLLECTION, method)
}

/** What the last word of a path such as `/pets/add` does. */
export const actionOfVerb = roleFinder<'create' | 'update' | 'delete'>({
  create: 'create add new bulk_create batch_create create_many create_with_list create_with_array',
  update: 'update edit',
  delete: 'delete remove destroy',
})

/** Whether the last word of a path such as `/pets/:id/details` asks for the record above it. */
export const showsDetails = anyOf('detail details info full summary edit')

/** Whether the last word of a path such as `/recipes/:id/duplicate` makes a second record. */
export const makesCopy = anyOf('duplicate clone copy')

/** Whether a verb gives a record the values that are sent, although it is no word for an edit. */
export const setsSentValues = anyOf('move assign reassign')

const SEARCH_VERB = /^(search|find|query|list|all|filter)/i

/** Whether a word of a path promises several records: `pets` or `findByStatus`, but not `cart`. */
export function promisesMany(word: string, singularNoun: string): boolean {
  return flatCase(word) !== flatCase(singularNoun) || SEARCH_VERB.test(word)
}

const STEM_LENGTH = 4

/** Whether a noun names what a verb makes: `booking` and `book`, `application` and `apply`. */
export function isNounOfVerb(noun: string, verb: string): boolean {
  return noun.startsWith(verb.toLowerCase().slice(0, STEM_LENGTH))
}
