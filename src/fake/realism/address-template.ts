import { isPlainObject } from '../../objects.js'
import {
  accepts,
  fieldsOf,
  gather,
  metadataOf,
  ownTypeOf,
  type Schema,
  type SchemaMetadata,
} from '../../schema/index.js'
import type { Anchor } from '../core/facts.js'
import type { Make, Scope } from '../core/run.js'
import { slugify } from './words.js'

// Where the example of `name` is `Hello-World`, the example `/repos/Hello-World/tags` is a template
// for every record.

/** What is read of a declared property. */
interface Property {
  name: string
  anchor: Anchor | undefined
  schemas: readonly Schema[]
  metadata: SchemaMetadata
}

/**
 * The facts by which a record may go in a URL. Of two with the same example, the first is meant.
 */
const NAMES: readonly Anchor[] = ['username', 'name', 'number', 'id']
const HANDLES = ['login', 'username', 'slug']
/** A whole segment of a path, but never the host. */
const SEGMENT = /((?<=^|[^/]\/|^git@[\w.]+:)[\w~-][\w.~-]*?(?=$|[/{?#]|\.git$))/
const IS_SEGMENT = /^[\w~-][\w.~-]*$/

const exampleOf = (property: Property | undefined): unknown => property?.metadata.examples?.[0]

/** Which fact each example of a record's names stands for. */
function anchorsByExample(properties: readonly Property[]): Map<string, Anchor> {
  const anchored = (anchor: Anchor): Property | undefined =>
    properties.find((it) => it.anchor === anchor)
  const named = NAMES.map((anchor): [unknown, Anchor] => [exampleOf(anchored(anchor)), anchor])
  const fullName = String(exampleOf(properties.find(({ name }) => name === 'full_name'))).split('/')
  if (fullName.length === 2) named.push([fullName[0], 'owner'], [fullName[1], 'name'])
  const [owner] = anchored('owner')?.schemas ?? []
  const handle = owner && HANDLES.map((key) => fieldsOf(owner)?.[key]).find(Boolean)
  if (handle) named.push([metadataOf(handle).examples?.[0], 'owner'])
  const scalars = named.filter(
    ([example]) => typeof example === 'string' || typeof example === 'number',
  )
  return new Map(scalars.map(([example, anchor]) => [String(example), anchor] as const).reverse())
}

/**
 * A record has dozens of URLs, so each segment is spelled once. It is empty where the record has no
 * such name.
 */
function segmentOf({ facts }: Scope, anchor: Anchor): string {
  facts.segments ??= {}
  if (facts.segments[anchor] === undefined) {
    const fact = facts[anchor]
    const name = isPlainObject(fact) ? HANDLES.map((key) => fact[key]).find(Boolean) : fact
    const text = typeof name === 'string' || typeof name === 'number' ? String(name) : ''
    facts.segments[anchor] = IS_SEGMENT.test(text) ? text : slugify(text)
  }
  return facts.segments[anchor]
}

/** Whether valid text stays valid with another segment in its path. */
function takesAnyPath({ schemas }: Property): boolean {
  const { bases, checks, choices, unsure } = gather({ schemas, excluded: [] })
  const isText = bases.every((base) => ownTypeOf(base) === 'string') && choices.length === 0
  return (
    isText &&
    !unsure &&
    checks.every((check) => check.check === 'string_format' && check.format === 'url')
  )
}

/**
 * For a property whose example is a URL or a path that names its record: that example, for any
 * other record.
 */
export function addressTemplate(
  property: Property,
  siblings: readonly Property[],
): Make<string> | undefined {
  const example = exampleOf(property)
  if (property.anchor || typeof example !== 'string' || !/^\S*\/\S*$/.test(example))
    return undefined
  const anchors = anchorsByExample(siblings)
  const holes: { before: string; anchor: Anchor; usual: string }[] = []
  let text = ''
  for (const [index, piece] of example.split(SEGMENT).entries()) {
    const anchor = index % 2 ? anchors.get(piece) : undefined
    if (anchor) holes.push({ before: text, anchor, usual: piece })
    text = anchor ? '' : text + piece
  }
  if (holes.length === 0 || !takesAnyPath(property) || !accepts(property.schemas, example))
    return undefined
  return (_place, scope) => {
    let address = ''
    for (const { before, anchor, usual } of holes)
      address += before + (segmentOf(scope, anchor) || usual)
    return address + text
  }
}
