import { isUrlText } from '../../conventions/index.js'
import { isPlainObject } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import { oneByOne, type Received } from '../store/files.js'
import { fileValues, urlOfFile, withoutSent } from '../values/file-values.js'

function describing(base: unknown, received: readonly Received[], form: unknown): unknown {
  if (!isPlainObject(base)) return base
  const values = received.map(({ input, files }) => fileValues(input.inAnswer, files, base))
  return { ...base, ...withoutSent(Object.assign({}, ...values), form) }
}

/** A list with an item for each file, where its items tell of files. */
function listOf(element: Shape, base: unknown[], received: Received[], form: unknown): unknown[] {
  if (isUrlText(element)) return received.flatMap(({ files }) => files.map(urlOfFile))
  if (received.every(({ input }) => input.inAnswer.length === 0)) return base
  return oneByOne(received).map((one, index) => describing(base[index] ?? base[0], [one], form))
}

/**
 * An answer that is no record, made to tell of the uploaded files as far as its schema allows.
 *
 * @param form As the client sent it.
 */
export function withFileFacts(
  shape: Shape,
  value: unknown,
  received: Received[],
  form: unknown,
): unknown {
  const [first] = received.flatMap(({ files }) => files)
  let described = describing(value, received, form)
  if (first && isUrlText(shape)) described = urlOfFile(first)
  if (shape.element && Array.isArray(value))
    described = listOf(shape.element, value, received, form)
  return shape.accepts(described) ? described : value
}
