import type { Binding, CheckBinding } from '../../model/index.js'
import type { Endpoint } from '../paths/path-tree.js'

const NO_CONTENT = 204
const NOT_FOUND = 404

/**
 * `GET /pulls/:id/merge`, which says by its status whether the `PUT` beside it has been done.
 *
 * @param bind Gives the binding of another endpoint.
 */
export function bindCheck(
  { method, node, signature }: Endpoint,
  bind: (endpoint: Endpoint) => Binding | undefined,
): CheckBinding | undefined {
  if (method !== 'GET' || node.isParameter || signature.successStatus !== NO_CONTENT)
    return undefined
  const writer = signature.declaresError(NOT_FOUND) && node.withMethod('PUT', 'POST')
  const write = writer ? bind(writer) : undefined
  if (write?.action !== 'update') return undefined
  const flag = write.effects.find((it) => it.kind === 'set' && it.value === true)?.member
  if (!flag) return undefined
  const { resource, subject, ancestors, parents, narrowing, id } = write
  return {
    operation: signature.operation,
    convention: 'a GET with no answer, beside a verb',
    action: 'check',
    payload: undefined,
    resource,
    subject,
    ancestors,
    parents,
    narrowing,
    id,
    flag,
  }
}
