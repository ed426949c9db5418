import { flatCase } from '../../names/index.js'
import type { Values } from '../../objects.js'
import type { Change } from '../store/collection.js'
import { textOf } from '../values/adapt.js'
import { nameIn } from '../values/references.js'

/** What a changed record has for a name that a subscriber used, if it has anything. */
function valueNamed({ collection, id, record }: Change, name: string): string | undefined {
  const { resource, parentIds } = collection
  const asked = flatCase(name)
  const isAsked = (noun: string): boolean =>
    asked === flatCase(noun) || asked === flatCase(`${noun}_id`)

  const position = resource.parents.findIndex(({ parameter }) => flatCase(parameter) === asked)
  if (position >= 0) return parentIds[position]
  if (isAsked(resource.noun)) return id
  const reference = resource.view.references.find(({ role, isList }) => !isList && isAsked(role))
  if (reference) return nameIn(reference, record[reference.member.key])
  const member = resource.shape.find(name)
  return member && textOf(record[member.key])
}

/** Whether a subscriber asked for a record: `/rooms/7/stream` hears only of room 7. */
export function concerns(change: Change, asked: Values): boolean {
  return Object.entries(asked).every(([name, wanted]) => {
    const actual = valueNamed(change, name)
    if (wanted === undefined || actual === undefined) return true
    return [wanted].flat().map(textOf).includes(actual)
  })
}
