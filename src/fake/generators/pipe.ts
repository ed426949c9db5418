import type * as core from 'zod/v4/core'
import type { Demands } from '../../schema/demands.js'
import { definitionOf } from '../../schema/schema.js'
import { accepts } from '../../schema/verify.js'
import { compile } from '../compile.js'
import { type Generate, tryOut } from '../run.js'

/** A codec, or a pipe that converts on the way. What its far end accepts is made, then turned back into input. */
export function pipeGenerator({ bases, schemas }: Demands, name: string): Generate {
  const pipe = bases
    .map(definitionOf)
    .find((definition) => definition.type === 'pipe') as core.$ZodPipeDef
  return (place, scope, given) => {
    if (given === undefined) {
      const { value, problem } = tryOut(compile([pipe.out], name), place, scope)
      for (const revert of problem ? [] : REVERSALS) {
        const input = reverted(revert, value, pipe)
        if (input !== undefined && accepts(schemas, input)) return input
      }
    }
    return compile([pipe.in], name)(place, scope, given)
  }
}

type Reversal = (value: unknown, pipe: core.$ZodPipeDef) => unknown

/** A codec knows its way back. For a transform, these are the usual ones. */
const REVERSALS: readonly Reversal[] = [
  (value, pipe) => pipe.reverseTransform?.(value, { value, issues: [] }),
  (value) => value,
  (value) => (value instanceof Date ? value.toISOString() : undefined),
  (value) => (typeof value === 'object' ? JSON.stringify(value) : String(value)),
  (value) => (Array.isArray(value) ? value.join(',') : Number(value)),
]

function reverted(revert: Reversal, value: unknown, pipe: core.$ZodPipeDef): unknown {
  try {
    const input = revert(value, pipe)
    if (!(input instanceof Promise)) return input
    input.catch(() => {})
  } catch {
    // A codec may refuse a value; the next way back is tried.
  }
  return undefined
}
