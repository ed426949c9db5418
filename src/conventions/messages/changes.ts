import { flatCase, nounOf, snakeCase } from '../../names/index.js'
import type { Values } from '../../objects.js'
import type { Shape } from '../../schema/index.js'

export type ChangeKind = 'created' | 'updated' | 'deleted'

/** The writes that a kind of message tells of, each with the values that say so in the message. */
export type ChangeTags = Partial<Record<ChangeKind, Values>>

const CHANGE_WORDS: readonly [ChangeKind, RegExp][] = [
  ['created', /(^|_)(created?|add(ed)?|new|insert(ed)?|placed|posted)(_|$)/],
  ['updated', /(^|_)(updated?|changed?|edit(ed)?|modified|patch(ed)?)(_|$)/],
  ['deleted', /(^|_)(deleted?|removed?|destroy(ed)?)(_|$)/],
]

export const TAG_NAME = /^(type|event|action|op|operation|kind|change|event_type)$/

export function changeNamed(name: unknown): ChangeKind | undefined {
  const words = snakeCase(String(name))
  return CHANGE_WORDS.find(([, pattern]) => pattern.test(words))?.[0]
}

/** The changes that the values of a property such as `type` name. */
function tagsInProperty(message: Shape, record: Shape, noun: string): ChangeTags {
  const tag = [...message.members.values()].find(
    (member) =>
      TAG_NAME.test(member.name) &&
      member.shape.values.length > 0 &&
      !record.members.has(member.key),
  )
  if (!tag) return {}
  // `pet.created` comes after `owner.created`, and so takes its place.
  const namesNoun = (value: unknown): number =>
    Number(flatCase(String(value)).includes(flatCase(noun)))
  const tags: ChangeTags = {}
  for (const value of tag.shape.values.toSorted((a, b) => namesNoun(a) - namesNoun(b))) {
    const change = changeNamed(value)
    if (change) tags[change] = { [tag.key]: value }
  }
  return tags
}

/** Which writes a message tells of, by a property or by its event's name. Empty if it does not say. */
export function findChangeTags(
  message: Shape,
  event: string | undefined,
  about: { shape: Shape; noun: string },
): ChangeTags {
  const tags = tagsInProperty(message, about.shape, about.noun)
  if (Object.keys(tags).length > 0) return tags
  const named = changeNamed(event ?? message.model)
  return named ? { [named]: {} } : {}
}

/** Whether any of the names has a word for the noun: `petAdded` and `/pets/events` do for `pet`. */
export function mentions(noun: string, names: readonly (string | undefined)[]): boolean {
  const lastWord = noun.split('_').at(-1)
  const words = names.flatMap((name) => snakeCase(name ?? '').split('_'))
  return words.some((word) => nounOf(word) === lastWord)
}

/** Whether a property of a message holds what the message is about, even if that has an id too. */
export function holdsSubject(key: string): boolean {
  return /^(data|payload|record|object)$/.test(key)
}
