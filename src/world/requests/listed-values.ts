import type { Operation } from '../../contract/index.js'
import { firstListedId, sampleParentIds } from '../queries/listing.js'
import { Collection, type Session } from '../store/collection.js'

/** For an operation's path parameters, values that name listed records. */
export function listedPathValues(
  session: Session,
  operation: Operation,
): Map<string, string | undefined> {
  const binding = session.model.bindingOf(operation)
  if (!binding) return new Map()
  const { resource, parents } = binding
  const parentIds = sampleParentIds(session, resource)
  const values = new Map(parents.map(({ name }, position) => [name, parentIds[position]]))
  if ('id' in binding && binding.id.from === 'path') {
    const id = firstListedId(new Collection(session, resource, parentIds))
    values.set(binding.id.argument.name, id)
  }
  return values
}
