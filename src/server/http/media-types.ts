import type { Representation } from '../../contract/replies.js'
import { essenceOf, inRange, isJsonType } from '../../media-type.js'
import { typeOf } from '../../schema/index.js'

interface AcceptedRange {
  range: string
  quality: number
}

/** Most specific first, since the most specific range that fits decides. */
function parseAccept(accept: string): AcceptedRange[] {
  const stars = (range: string): number => range.split('*').length
  return accept
    .split(',')
    .map((part) => ({
      range: essenceOf(part),
      quality: Number(/;\s*q=([\d.]+)/i.exec(part)?.[1] ?? 1),
    }))
    .sort((a, b) => stars(a.range) - stars(b.range))
}

/** How much a client wants a media type, from 0 to 1. Whoever asks for plain JSON takes its dialects too. */
export function qualityOf(accept: string | undefined, contentType: string): number {
  if (!accept || accept === '*/*' || accept === contentType) return 1
  const essence = essenceOf(contentType)
  const fits = ({ range }: AcceptedRange): boolean =>
    inRange(range, essence) || (range === 'application/json' && isJsonType(essence))
  return parseAccept(accept).find(fits)?.quality ?? 0
}

const USUAL_TYPES = [
  'application/json',
  'text/plain',
  'image/png',
  'audio/mpeg',
  'video/mp4',
  'application/octet-stream',
]
const USUAL_FILE_TYPES = ['application/octet-stream', ...USUAL_TYPES]

/** A declared range such as `image/*` stands for a usual type in it, and for those in it that the client names. */
function concreteTypes(
  { contentType, schema }: Representation,
  accept: string | undefined,
): string[] {
  const range = essenceOf(contentType)
  if (!range.includes('*')) return [contentType]
  const usual = (typeOf(schema) === 'file' ? USUAL_FILE_TYPES : USUAL_TYPES).find((type) =>
    inRange(range, type),
  )
  const named = parseAccept(accept ?? '').filter(
    ({ range: type }) => /^[\w.+-]+\/[\w.+-]+$/.test(type) && inRange(range, type),
  )
  return [usual ?? 'application/octet-stream', ...named.map(({ range: type }) => type)]
}

/** The body that `Accept` likes best, JSON first. Nothing where it allows none. */
export function negotiate(
  offered: readonly Representation[],
  accept: string | undefined,
): Representation | undefined {
  // A browser's address bar prefers XML to JSON, which the person behind it does not.
  const wanted = accept?.startsWith('text/html,application/xhtml+xml') ? undefined : accept
  let best: Representation | undefined
  let bestScore = 0
  for (const representation of offered) {
    for (const contentType of concreteTypes(representation, wanted)) {
      const quality = qualityOf(wanted, contentType)
      const essence = essenceOf(contentType)
      const score =
        quality &&
        quality * 10_000 + (essence === 'application/json' ? 2 : isJsonType(essence) ? 1 : 0)
      if (score > bestScore)
        [best, bestScore] = [{ contentType, schema: representation.schema }, score]
    }
  }
  return best
}
