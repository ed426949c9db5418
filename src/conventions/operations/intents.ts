import { anyOf, roleFinder, singular, snakeCase } from '../../names/index.js'
import type { Action } from './verbs.js'

/** What the name of a call says that it does: `CreateApp`, `app.delete`, `/Customer/GetAll`. */
export interface Intent {
  verb: string
  /** Missing for a verb of the API's own, such as `close`. */
  action: Action | undefined
  /** What it is done to, in snake_case and as it is written: `app_members`. May be empty. */
  object: string
  /** Whether that is the namespace, since the name itself has only a verb. */
  isObjectImplied: boolean
  /** The property that picks the record: `email` in `GetUserByEmail`. */
  by: string | undefined
  /** It is about the caller, as `GetMyInfo` is. */
  isMine: boolean
  /** It creates a record, or changes the one whose id it is given: `Save`, `CreateOrEdit`. */
  isUpsert: boolean
}

/** `fetch` verbs read one record or several, which the rest of the name tells. */
const meaningOf = roleFinder<Exclude<Action, 'read' | 'replace'> | 'fetch'>({
  list: 'list search query index browse filter subscribe watch',
  fetch: 'get find fetch read retrieve load show describe lookup select',
  create: 'create add insert send submit post publish save upsert',
  update: 'update edit set modify change patch rename',
  delete: 'delete del remove destroy',
})

/** These are verbs only by themselves, after a namespace: `post.all`, `/user/detail`. */
const meaningAlone = roleFinder<'list' | 'read'>({
  list: 'all page paged paginate',
  read: 'info detail details one',
})

const meansMany = anyOf('all list many page paged paginated')
const isFiller = anyOf('my one single new info detail details async a an the batch bulk')
const isPreposition = anyOf('by for of from to in with')

const isUpsertVerb = anyOf('save upsert')
const OR_UPDATE = /(create|add|insert|save)_or_(update|edit|modify)/

/** The noun that stands for the caller. */
const CALLER = 'me'

function actionOf(verb: string, objectWords: string[], isAlone: boolean): Action | undefined {
  const meaning = meaningOf(verb) ?? (isAlone ? meaningAlone(verb) : undefined)
  if (meaning !== 'fetch') return meaning
  const last = objectWords.at(-1) ?? ''
  return objectWords.some(meansMany) || singular(last) !== last ? 'list' : 'read'
}

/**
 * @param name The call's own name, or the last word of its path.
 * @param namespace What stands before it: `app` in `app.delete`, `Customer` in `/Customer/GetAll`.
 */
export function readIntent(name: string, namespace = ''): Intent {
  const all = snakeCase(name).replace(OR_UPDATE, '$1').split('_')
  const preposition = all.findIndex(isPreposition)
  const words = preposition < 0 ? all : all.slice(0, preposition)
  const by = all[preposition] === 'by' ? all.slice(preposition + 1).join('_') : undefined

  // `postCreate` has two verbs, and `CreatePost` too. The one that is no noun wins.
  const isVerb = (word: string): boolean => meaningOf(word) !== undefined
  const surest = words.findIndex((word) => word !== 'post' && isVerb(word))
  const position = Math.max(0, surest)
  // `post.byId` has no verb at all.
  const verb = words[position] ?? 'get'
  const after = words.slice(position + 1)
  const objectWords = after.length > 0 ? after : words.slice(0, position)
  const object = objectWords.filter((word) => !meansMany(word) && !isFiller(word)).join('_')
  const isMine = words.includes('my')
  const implied = isMine ? CALLER : snakeCase(namespace)
  return {
    verb,
    action: actionOf(verb, objectWords, words.length === 1),
    object: object || implied,
    isObjectImplied: !object && !isMine,
    by,
    isMine,
    isUpsert: isUpsertVerb(verb) || OR_UPDATE.test(snakeCase(name)),
  }
}

/** Whether a segment of a path is a command, and not a noun that has a verb in it: `price-list`. */
export function isCommandSegment(segment: string, intent: Intent): boolean {
  const words = snakeCase(segment).split('_')
  const isNounToo = words.length === 1 && intent.verb === 'post'
  return words[0] === intent.verb && !isNounToo
}
