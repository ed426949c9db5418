import { accepts, type Demands, type Pipe, pipeOf } from '../../schema/index.js'
import { type Generate, tryOut } from '../core/run.js'
import { compile } from './compile.js'

/**
 * A codec, or a pipe that converts on the way. What its far end accepts is made, then turned back
 * into input.
 */
export function pipeGenerator({ bases, schemas }: Demands, name: string): Generate {
  const pipe = bases.map(pipeOf).find(Boolean) as Pipe
  return (place, scope, given) => {
    if (given === undefined) {
      const { value, problem } = tryOut(compile([pipe.output], name), place, scope)
      for (const revert of problem ? [] : REVERSALS) {
        const input = reverted(revert, value, pipe)
        if (input !== undefined && accepts(schemas, input)) return input
      }
    }
    return compile([pipe.input], name)(place, scope, given)
  }
}

type Reversal = (value: unknown, pipe: Pipe) => unknown

/** A codec knows its way back. For a transform, these are the usual ones. */
const REVERSALS: readonly Reversal[] = [
  (value, pipe) => pipe.encode(value),
  (value) => value,
  (value) => (value instanceof Date ? value.toISOString() : undefined),
  (value) => (typeof value === 'object' ? JSON.stringify(value) : String(value)),
  (value) => (Array.isArray(value) ? value.join(',') : Number(value)),
]

function reverted(revert: Reversal, value: unknown, pipe: Pipe): unknown {
  try {
    const input = revert(value, pipe)
    if (!(input instanceof Promise)) return input
    input.catch(() => {})
  } catch {
    // A codec may refuse a value; the next way back is tried.
  }
  return undefined
}
