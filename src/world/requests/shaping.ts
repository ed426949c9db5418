import { type NameTree, readNameTree, type ShapingRole } from '../../conventions/index.js'
import { flatCase, nounOf } from '../../names/index.js'
import type { ListBinding, ReadBinding } from '../model/index.js'
import { sentValueOf } from './request.js'
import type { BoundRequest } from './target.js'

/** Names may start at the envelope, as `data.customer` does, or at a type: `fields[pets]`. */
function fromRecord(tree: NameTree, { payload, resource }: ListBinding | ReadBinding): NameTree {
  const isOuter = (name: string): boolean =>
    !payload.record.find(name) &&
    (payload.path.includes(name) || flatCase(nounOf(name)) === flatCase(resource.noun))
  const entries = [...tree].flatMap(([name, inner]): [string, NameTree][] =>
    isOuter(name) && inner.size > 0 ? [...inner] : [[name, inner]],
  )
  return new Map(entries)
}

/** The names that a request gives for one role, as seen from a record. */
export function readShaping(
  { binding, request }: BoundRequest<ListBinding | ReadBinding>,
  role: ShapingRole,
): NameTree {
  const values = binding.shaping.flatMap((argument) => {
    const value = argument.role === role ? sentValueOf(request, argument) : undefined
    if (value === undefined) return []
    return [argument.within ? { [argument.within]: value } : value]
  })
  return fromRecord(readNameTree(values), binding)
}
