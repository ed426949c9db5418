import type * as z from 'zod/v4'
import { isRecord } from '../../objects.js'
import { SourceError } from '../../source-error.js'
import { evaluate } from '../description/build.js'
import { reachedFrom } from '../description/reach.js'
import { rootOf } from './document-node.js'
import { createLowering } from './lowering.js'
import { createReferences } from './references.js'

export interface FromJsonSchemaOptions {
  /**
   * In a `request`, `readOnly` properties are not required; in a `response`, `writeOnly` ones.
   * Default: `response`.
   */
  direction?: 'request' | 'response'
}

/**
 * The zod schema that accepts what a JSON Schema does, from draft 4 to 2020-12.
 * Throws a `SourceError` for a flaw, such as a `$ref` that points at nothing.
 *
 * @example
 * const Pet = fromJsonSchema<{ name: string }>({ type: 'object', required: ['name'], properties: { name: { type: 'string' } } })
 */
export function fromJsonSchema<Value = unknown>(
  schema: object | boolean,
  options: FromJsonSchemaOptions = {},
): z.ZodType<Value, Value> {
  if (!isRecord(schema) && typeof schema !== 'boolean') {
    throw new SourceError('schema', 'must be an object or a boolean')
  }
  const references = createReferences({
    referenced: () => ({ problem: 'only this schema is known; put the target in its $defs' }),
    warn({ place, message }) {
      throw new SourceError(place, message.replace(/; it is ignored$/, ''))
    },
  })
  const expression = createLowering(references, { literal: true }).schema(
    rootOf({ url: 'file:///schema', name: 'schema', value: schema }),
    options,
  )
  // Lowers every model now, so that a flaw is thrown here and not in the middle of a parse.
  reachedFrom([expression])
  return evaluate(expression) as z.ZodType<Value, Value>
}
