import { fillPath } from '../../contract/index.js'
import { wellFormed } from '../requests/cursors.js'
import type { BoundRequest } from '../requests/target.js'

const segmentsOf = (path: string): string[] => path.split('/').filter(Boolean)

/** The URL at which a record can be read, if there is one. */
export function locationOf(bound: BoundRequest, id: string): string | undefined {
  const { binding, request, collection } = bound
  const { itemPath } = binding.resource
  if (!itemPath) return undefined
  // What the request's path has before the operation's own is the base path.
  const { origin, pathname } = new URL(request.url())
  const asked = segmentsOf(pathname)
  const base = asked.slice(0, asked.length - segmentsOf(binding.operation.path).length)

  const ids = [...collection.parentIds, id].map((it) => encodeURIComponent(wellFormed(it)))
  // A parameter after the id is the extension in `/pets/:id.:format`.
  const valueFor = (name: string): string => ids[itemPath.parameters.indexOf(name)] ?? 'json'
  return [origin, ...base].join('/') + fillPath(itemPath.path, undefined, valueFor)
}
