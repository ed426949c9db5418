import { findKnownValues, type KnownValues } from '../../conventions/index.js'
import type { Shape } from '../../schema/index.js'
import { listerAt } from './endpoints.js'
import type { PathNode } from './path-tree.js'

/** The values that the filters of the list at a node offer for the records' free texts. */
export function knownValuesAt(node: PathNode, record: Shape): KnownValues[] {
  const parameters = listerAt(node)?.signature.parameters ?? []
  return parameters.flatMap((parameter) => findKnownValues(parameter, record) ?? [])
}
