import type { ImportWarning } from '../../importers/index.js'
import type { PositionFinder } from './positions/index.js'

interface WarnedDocument {
  name: string
  positionOf: PositionFinder
}

/** Kept beside the warnings, which users get as plain `{ place, message }`. */
const documentsByWarning = new WeakMap<ImportWarning, WarnedDocument>()

/** Notes which of the documents a warning points into, so that its line can be found later. */
export function traceWarning(
  warning: ImportWarning,
  documents: readonly WarnedDocument[],
): ImportWarning {
  const document = documents.find(({ name }) => warning.place.startsWith(`${name}#`))
  if (document) documentsByWarning.set(warning, document)
  return warning
}

function placeWithPosition(warning: ImportWarning): string | undefined {
  const document = documentsByWarning.get(warning)
  if (!document) return undefined
  const pointer = warning.place.slice(`${document.name}#`.length)
  const position = document.positionOf(pointer)
  return position && `${document.name}:${position} #${pointer}`
}

/**
 * A warning as it is printed: `api.yaml:12:5 #/paths/~1pets/get: …`. This reads the document
 * again, so call it only for a warning that is shown.
 */
export function formatWarning(warning: ImportWarning): string {
  return `${placeWithPosition(warning) ?? warning.place}: ${warning.message}`
}
