import {
  findCountPath,
  findFilter,
  listRoleOf,
  type Parameter,
  type Signature,
} from '../../../conventions/index.js'
import type { Shape } from '../../../schema/index.js'
import type { BindingBase, CountBinding, WriteManyBinding } from '../../model/index.js'
import type { ActionByFilter, Guess } from '../guesses/guess.js'
import { findFiltering } from './find-filtering.js'

/** `force=true` and `api-version=2` are no conditions, so they must not stop a write. */
function isSetting(parameter: Parameter, record: Shape): boolean {
  const { plainName, isRequired, shape } = parameter
  if (listRoleOf(parameter, record) !== 'filter' || findFilter(record, plainName)) return false
  return isRequired || shape.kind === 'boolean'
}

/** A count or a write that means all the records which its filters find. */
export function bindByFilter(
  base: BindingBase,
  action: ActionByFilter,
  { parameters, answer }: Signature,
  { batch, where, effects }: Pick<Guess, 'batch' | 'where' | 'effects'>,
): CountBinding | WriteManyBinding | undefined {
  if (base.resource.isSingleton) return undefined
  // Beside a list of records, the rest of a body is their new values.
  const isCondition = (it: Parameter): boolean =>
    !batch || (it.in === 'query' && it.name !== batch.name)
  const conditions = parameters.filter(
    (it) => isCondition(it) && !isSetting(it, base.resource.shape),
  )
  const filtered = { ...base, ...findFiltering(base, conditions) }
  const countPath = base.payload ? undefined : findCountPath(answer)
  const count = answer && countPath && { answer, path: countPath }
  return action === 'count'
    ? count && { ...filtered, action, count, where }
    : { ...filtered, action, count, batch, effectsOnAll: effects }
}
