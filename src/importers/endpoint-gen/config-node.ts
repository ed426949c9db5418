import { SourceError } from '../../source-error.js'

/** A value of a RON file, or of the JSON that is made from one. */
export interface ConfigNode {
  /** The identifier of `Name`, `Name(…)` or `Name(key: …)`. */
  tag?: string
  /** A string, number or boolean; `null` for `None`. */
  scalar?: string | number | boolean | null
  /** Of a list or tuple. */
  items?: ConfigNode[]
  isList?: boolean
  /** Of a struct or map. */
  fields?: Map<string, ConfigNode>
  place(): string
}

export function fail(node: ConfigNode, problem: string): never {
  throw new SourceError(node.place(), problem)
}

/** A member by its name or, in the older tuple forms, its position. `None` counts as absent. */
export function optionalMember(
  node: ConfigNode,
  name: string,
  position = -1,
): ConfigNode | undefined {
  // Without `unwrap_variant_newtypes`, a variant's members sit in one more pair of parentheses.
  const inner = node.items?.length === 1 ? node.items[0] : undefined
  const innerItems = inner?.tag || inner?.isList ? undefined : inner?.items
  const found =
    node.fields?.get(name) ?? inner?.fields?.get(name) ?? (innerItems ?? node.items)?.[position]
  return found?.scalar === null ? undefined : found
}

export const member = (node: ConfigNode, name: string, position?: number): ConfigNode =>
  optionalMember(node, name, position) ??
  fail(node, `${node.tag ?? 'this value'} lacks "${name}"; add it`)

export const textOf = (node: ConfigNode): string =>
  typeof node.scalar === 'string'
    ? node.scalar
    : fail(node, 'expected a string; put it in double quotes')

export const integerOf = (node: ConfigNode): number =>
  Number.isInteger(node.scalar) ? (node.scalar as number) : fail(node, 'expected a whole number')

/** The items of a list; none of an absent one. */
export const listOf = (node: ConfigNode | undefined): ConfigNode[] =>
  node && !node.isList
    ? fail(node, 'expected a list; put it in square brackets')
    : (node?.items ?? [])

/** The first of these members that holds any words. */
export const wordsOf = (node: ConfigNode, ...names: string[]): string | undefined =>
  names.map((name) => String(optionalMember(node, name)?.scalar ?? '').trim()).find(Boolean)

/** JSON spells the variant `Name` as `"Name"`, and `Name(…)` as `{ "Name": … }`. */
export function variantOf(node: ConfigNode): ConfigNode {
  if (node.tag) return node
  if (typeof node.scalar === 'string') return { tag: node.scalar, place: node.place }
  const [[tag, payload] = []] = node.fields?.size === 1 ? node.fields : []
  return payload ? { tag, items: [payload], place: node.place } : node
}
