import { type ShapingRole, signatureOf } from '../../conventions/index.js'
import type { ListBinding, ReadBinding } from '../model/index.js'
import type { Located } from './corrections.js'
import type { OperationCorrection } from './types.js'

const KEYS: readonly ['expand' | 'fields', ShapingRole][] = [
  ['expand', 'expand'],
  ['fields', 'pick'],
]

/** Says which parameters ask for more or for less of each record, or that none does. */
export function correctShaping<Kind extends ListBinding | ReadBinding>(
  binding: Kind,
  { said, location }: Located<OperationCorrection>,
): Kind {
  const { operation } = binding
  let { shaping } = binding
  for (const [key, role] of KEYS) {
    const name = said[key]
    if (name === undefined) continue
    shaping = shaping.filter((it) => it.role !== role && it.name !== name)
    if (name === false) continue
    const argument = location.at(key).argument(signatureOf(operation).parameters, name, operation)
    shaping = [...shaping, { ...argument, role, within: undefined }]
  }
  return { ...binding, shaping }
}
