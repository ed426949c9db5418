import { decodeText } from '../../contract/index.js'
import type { ImportContext, SourceDocument } from '../description/importer.js'
import {
  child,
  type DocumentNode,
  placeOf,
  pointerKeys,
  propertiesOf,
  rootOf,
} from './document-node.js'

const MAX_REFERENCE_CHAIN = 100

/** Follows `$ref`s within and across documents, and reports flaws by their place. */
export interface References extends Pick<ImportContext, 'requireAll'> {
  /** What a reference in `from` names. Warns where that is nothing. */
  resolve(from: DocumentNode, ref: string): DocumentNode | undefined
  /** The same without a warning. */
  find(from: DocumentNode, ref: string): DocumentNode | undefined
  /**
   * The end of a chain of `$ref`s; a node without one is its own. A broken chain warns, and ends in
   * no value.
   */
  follow(node: DocumentNode): DocumentNode
  /** Says each thing once. */
  warn(node: DocumentNode, message: string): void
  /** How often `warn` has been called. */
  flawCount(): number
}

function joinUrl(ref: string, base: string): string {
  return URL.canParse(ref, base) ? new URL(ref, base).href.replace(/#$/, '') : ref
}

/** The schemas that name themselves with `$id` or an anchor, by their full URL. */
function indexNames(document: SourceDocument): Map<string, DocumentNode> {
  const names = new Map<string, DocumentNode>()
  const seen = new Set<unknown>()
  const queue: [DocumentNode, string][] = [[rootOf(document), document.url]]
  for (const [node, outerBase] of queue) {
    if (typeof node.value !== 'object' || node.value === null || seen.has(node.value)) continue
    seen.add(node.value)
    const { $id, $anchor, $dynamicAnchor } = propertiesOf(node)
    const base = typeof $id === 'string' ? joinUrl($id, outerBase) : outerBase
    if (typeof $id === 'string') names.set(base, node)
    for (const anchor of [$anchor, $dynamicAnchor]) {
      if (typeof anchor === 'string') names.set(joinUrl(`#${anchor}`, base), node)
    }
    for (const key of Object.keys(node.value)) queue.push([child(node, key), base])
  }
  return names
}

/** The nodes from a document's root down to a node. */
function ancestorsOf(node: DocumentNode): DocumentNode[] {
  const ancestors = [rootOf(node.document)]
  for (const key of pointerKeys(node.pointer)) {
    ancestors.push(child(ancestors.at(-1) as DocumentNode, key))
  }
  return ancestors
}

const baseOf = (node: DocumentNode): string =>
  ancestorsOf(node).reduce((base, ancestor) => {
    const { $id } = propertiesOf(ancestor)
    return typeof $id === 'string' ? joinUrl($id, base) : base
  }, node.document.url)

/** Tries the pointer as it is written too, because many documents do not percent-encode theirs. */
function atPointer(root: DocumentNode, fragment: string): DocumentNode | undefined {
  for (const pointer of [decodeText(fragment), fragment]) {
    const node = child(root, ...pointerKeys(pointer))
    if (node.value !== undefined && (pointer === '' || pointer.startsWith('/'))) return node
  }
  return undefined
}

export function createReferences(context: ImportContext): References {
  const said = new Set<string>()
  let flaws = 0
  const targets = new Map<SourceDocument, Map<string, DocumentNode | undefined>>()
  const indexes = new Map<SourceDocument, Map<string, DocumentNode>>()

  function warn(node: DocumentNode, message: string): void {
    flaws++
    const place = placeOf(node)
    if (said.has(place + message)) return
    said.add(place + message)
    context.warn({ place, message })
  }

  function named(document: SourceDocument, url: string): DocumentNode | undefined {
    if (!indexes.has(document)) indexes.set(document, indexNames(document))
    return indexes.get(document)?.get(url)
  }

  function fromRoot(document: SourceDocument, fragment: string): DocumentNode | undefined {
    const known = targets.get(document) ?? new Map<string, DocumentNode | undefined>()
    if (!known.has(fragment)) {
      targets.set(document, known.set(fragment, atPointer(rootOf(document), fragment)))
    }
    return known.get(fragment)
  }

  function within(from: DocumentNode, fragment: string): DocumentNode | undefined {
    const direct = fragment ? fromRoot(from.document, fragment) : undefined
    if (direct) return direct
    if (fragment && !fragment.startsWith('/')) {
      return named(from.document, joinUrl(`#${fragment}`, baseOf(from)))
    }
    // A schema that was pasted into a document still points from its own root.
    const ancestors = ancestorsOf(from).reverse()
    if (!fragment) {
      return ancestors.find((ancestor) => propertiesOf(ancestor).$id) ?? rootOf(from.document)
    }
    return ancestors.map((ancestor) => atPointer(ancestor, fragment)).find(Boolean)
  }

  function elsewhere(
    from: DocumentNode,
    address: string,
    fragment: string,
  ): DocumentNode | string | undefined {
    const url = joinUrl(address, from.document.url)
    const loaded = url === from.document.url ? from.document : context.referenced(url)
    const root =
      'problem' in loaded ? named(from.document, joinUrl(address, baseOf(from))) : rootOf(loaded)
    if (!root) return (loaded as { problem: string }).problem
    return atPointer(root, fragment) ?? named(root.document, joinUrl(`#${fragment}`, baseOf(root)))
  }

  /** A string says why a document could not be had. */
  function lookUp(from: DocumentNode, ref: string): DocumentNode | string | undefined {
    const [address = '', ...rest] = ref.trim().split('#')
    return address ? elsewhere(from, address, rest.join('#')) : within(from, rest.join('#'))
  }

  function find(from: DocumentNode, ref: string): DocumentNode | undefined {
    const found = lookUp(from, ref)
    return typeof found === 'object' ? found : undefined
  }

  function resolve(from: DocumentNode, ref: string): DocumentNode | undefined {
    const found = lookUp(from, ref)
    if (typeof found === 'object') return found
    warn(
      from,
      `$ref "${ref}" ${found ? `cannot be read: ${found}` : 'points at nothing; correct it, or add its target'}`,
    )
    return undefined
  }

  function follow(start: DocumentNode): DocumentNode {
    let node: DocumentNode | undefined = start
    for (let hops = 0; node; hops++) {
      const { $ref } = propertiesOf(node)
      if (typeof $ref !== 'string') return node
      if (hops === MAX_REFERENCE_CHAIN) {
        warn(
          start,
          `$ref leads to itself, or through more than ${MAX_REFERENCE_CHAIN} others; point it at its target`,
        )
        break
      }
      node = resolve(node, $ref)
    }
    return { ...start, value: undefined }
  }

  return { resolve, find, follow, warn, flawCount: () => flaws, requireAll: context.requireAll }
}
