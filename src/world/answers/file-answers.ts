import { isPlainObject } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import type { Received } from '../store/files.js'
import { fileValues, urlOfFile } from '../values/file-values.js'

function describing(base: unknown, received: readonly Received[]): unknown {
  if (!isPlainObject(base)) return base
  const values = received.map(({ input, files }) => fileValues(input.inAnswer, files, base))
  return Object.assign({}, base, ...values)
}

/** An answer that is no record, made to tell of the uploaded files as far as its schema allows. */
export function withFileFacts(shape: Shape, value: unknown, received: Received[]): unknown {
  const singles = received.flatMap(({ input, files }) =>
    files.map((file) => ({ input, files: [file], url: urlOfFile(file) })),
  )
  // An answer that is only a URL, or a list of them, is that of the files.
  const isUrl = ({ kind, format }: Shape): boolean =>
    kind === 'string' && /^ur[il]/.test(format ?? '')
  let described = describing(value, received)
  if (isUrl(shape)) described = singles[0]?.url
  if (shape.element && Array.isArray(value)) {
    const { element } = shape
    const tellsOfFiles = isUrl(element) || received.some(({ input }) => input.inAnswer.length > 0)
    const items = singles.map((single, index) =>
      isUrl(element) ? single.url : describing(value[index] ?? value[0], [single]),
    )
    if (tellsOfFiles) described = items
  }
  return shape.accepts(described) ? described : value
}
