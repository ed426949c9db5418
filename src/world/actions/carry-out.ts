import type { Operation } from '../../contract/index.js'
import { type WorldAnswer, withSuccessFlag } from '../answers/answer.js'
import type { Binding } from '../model/index.js'
import { carryOutPlain } from '../plain/carry-out-plain.js'
import { namesAboveOf } from '../queries/names-above.js'
import type { WorldRequest } from '../requests/request.js'
import { type BoundRequest, bindRequest } from '../requests/target.js'
import type { Session } from '../store/collection.js'
import { count, writeMany } from './by-filter.js'
import { check } from './check.js'
import { create } from './create.js'
import { list } from './list.js'
import { listValues } from './list-values.js'
import { read } from './read.js'
import { remove } from './remove.js'
import { operateSwitch } from './switch.js'
import { update } from './update.js'
import { writeNames } from './write-names.js'

function act(bound: BoundRequest): WorldAnswer | undefined {
  const { binding } = bound
  const above = namesAboveOf(binding, bound.collection)
  if (above && binding.action !== 'list') return writeNames(bound, above)
  switch (binding.action) {
    case 'list':
      return list({ ...bound, binding })
    case 'listValues':
      return listValues({ ...bound, binding })
    case 'count':
      return count({ ...bound, binding })
    case 'updateMany':
    case 'deleteMany':
      return writeMany({ ...bound, binding })
    case 'read':
      return read({ ...bound, binding })
    case 'check':
      return check({ ...bound, binding })
    case 'create':
      return create({ ...bound, binding })
    case 'replace':
    case 'update':
      return update({ ...bound, binding })
    case 'switch':
    case 'readSwitch':
      return operateSwitch({ ...bound, binding })
    case 'delete':
      return remove({ ...bound, binding })
  }
}

/** A fixture for `/tags` itself comes before the tags in use. */
function bindingInForce({ model, data }: Session, operation: Operation): Binding | undefined {
  const binding = model.bindingOf(operation)
  const other = binding?.action === 'listValues' ? binding.withFixture : undefined
  return other && data.fixturesOf(other.resource) ? other : binding
}

/** Reads or writes records. Gives nothing, or no value, where an example or a fake must answer. */
export function carryOut(
  session: Session,
  operation: Operation,
  request: WorldRequest,
): WorldAnswer | undefined {
  const main = bindingInForce(session, operation)
  if (!main) return undefined
  const other = request.answer && session.model.bindingForAnswer(main, request.answer)
  const binding = other ?? main
  const { resource } = binding
  if (resource.plain) return carryOutPlain(session, binding, request)
  // A static resource has no records, unless it was given fixtures or a mock wrote some.
  const hasNoRecords = resource.isStatic || session.model.overviewOf(operation) !== undefined
  const needsWrites = hasNoRecords && !resource.accounts && !session.data.fixturesOf(resource)
  if (needsWrites && !session.writes.hasRows) return undefined
  const bound = bindRequest(session, binding, request)
  if (needsWrites && bound.collection.rows.size === 0) return undefined
  const answer = withSuccessFlag(bound, act(bound))
  const inventing = !answer && binding.action === 'read' && binding.forUnknownValue
  if (inventing) return act(bindRequest(session, inventing, request))
  return answer && other ? { ...answer, schema: request.answer } : answer
}
