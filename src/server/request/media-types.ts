import { parseAccept } from 'hono/utils/accept'
import type { Representation } from '../../contract/index.js'
import { essenceOf, inRange, isJsonType } from '../../media-type.js'
import { typeOf } from '../../schema/index.js'

interface AcceptedRange {
  range: string
  quality: number
}

/** The ranges of an `Accept` header, most specific first, since that is the one that decides. */
function acceptedRanges(accept: string): AcceptedRange[] {
  const stars = (range: string): number => range.split('*').length
  // Parsed one by one, since Hono sorts by quality and the client's order settles a tie here.
  const parsed = accept.split(',').flatMap((part) => parseAccept(part))
  const ranges = parsed.map(({ type, q }) => ({ range: essenceOf(type), quality: q }))
  return ranges.sort((a, b) => stars(a.range) - stars(b.range))
}

const JSON_DIALECT = /^application\/.+\+json$/
/** Below any quality that a client can write, so that a type which it names goes first. */
const STAND_IN_QUALITY = 0.0001

/**
 * How much a client wants a media type, from 0 to 1. Whoever asks for plain JSON takes its dialects
 * too, and whoever asks for a dialect takes plain JSON.
 */
function qualityOf(accept: string | undefined, contentType: string): number {
  if (!accept || accept === '*/*' || accept === contentType) return 1
  const essence = essenceOf(contentType)
  const fits = ({ range }: AcceptedRange): boolean =>
    inRange(range, essence) || (range === 'application/json' && isJsonType(essence))
  const ranges = acceptedRanges(accept)
  const fitting = ranges.find(fits)
  if (fitting || essence !== 'application/json') return fitting?.quality ?? 0
  const dialect = ranges.find(({ range, quality }) => quality > 0 && JSON_DIALECT.test(range))
  return dialect ? STAND_IN_QUALITY : 0
}

const CONCRETE_TYPE = /^[\w.+-]+\/[\w.+-]+$/

const USUAL_TYPES = [
  'application/json',
  'text/plain',
  'image/png',
  'audio/mpeg',
  'video/mp4',
  'application/octet-stream',
]
const USUAL_FILE_TYPES = ['application/octet-stream', ...USUAL_TYPES]

/**
 * A declared range such as `image/*` stands for a usual type in it, and for those in it that the
 * client names.
 */
function concreteTypes(
  { contentType, schema }: Representation,
  accept: string | undefined,
): string[] {
  const range = essenceOf(contentType)
  if (!range.includes('*')) return [contentType]
  const usualTypes = typeOf(schema) === 'file' ? USUAL_FILE_TYPES : USUAL_TYPES
  const usual = usualTypes.find((type) => inRange(range, type)) ?? 'application/octet-stream'
  const asked = acceptedRanges(accept ?? '').map((accepted) => accepted.range)
  const named = asked.filter((type) => CONCRETE_TYPE.test(type) && inRange(range, type))
  return [usual, ...named]
}

/** Among types of equal quality, plain JSON goes first, and then its dialects. */
function jsonRank(contentType: string): number {
  if (essenceOf(contentType) === 'application/json') return 2
  return isJsonType(contentType) ? 1 : 0
}

/** The body that `Accept` likes best, JSON first. Nothing where it allows none. */
export function negotiate(
  offered: readonly Representation[],
  accept: string | undefined,
): Representation | undefined {
  // A browser's address bar prefers XML to JSON, which the person behind it does not.
  const wanted = accept?.startsWith('text/html,application/xhtml+xml') ? undefined : accept
  const candidates = offered.flatMap((representation) =>
    concreteTypes(representation, wanted).map((contentType) => ({
      contentType,
      schema: representation.schema,
      quality: qualityOf(wanted, contentType),
    })),
  )
  const [best] = candidates
    .filter(({ quality }) => quality > 0)
    .sort((a, b) => b.quality - a.quality || jsonRank(b.contentType) - jsonRank(a.contentType))
  return best && { contentType: best.contentType, schema: best.schema }
}
