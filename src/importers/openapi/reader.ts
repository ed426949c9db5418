import { type Declaration, declare } from '../description/description.js'
import { type Expression, reference } from '../description/expression.js'
import type { ImportContext, SourceDocument } from '../description/importer.js'
import { type DocumentNode, placeOf, pointerKeys, rootOf } from '../json-schema/document-node.js'
import { createLowering, type Lowering } from '../json-schema/lowering.js'
import { createReferences, type References } from '../json-schema/references.js'

/** What every part of the importer needs to read one document. */
export interface Reader extends References {
  root: DocumentNode
  isSwagger: boolean
  lowering: Lowering
  /**
   * Reads what a node leads to. Where that is by `$ref`, it is read once and declared under its
   * name and `suffix`.
   */
  shared(node: DocumentNode, suffix: string, read: (target: DocumentNode) => Expression): Expression
  /** The content of a file that an example names. Warns where it cannot be had. */
  readExternal(from: DocumentNode, address: string): unknown
}

/** An operation, and the path item that holds it. */
export interface Operation {
  node: DocumentNode
  item: DocumentNode
  method: string
  /** As the document writes it. */
  template: string
}

export function createReader(
  document: SourceDocument,
  context: ImportContext,
  version: string,
): Reader {
  const references = createReferences(context)
  const parts = new Map<string, Declaration>()

  function shared(
    node: DocumentNode,
    suffix: string,
    read: (target: DocumentNode) => Expression,
  ): Expression {
    const target = references.follow(node)
    const [section, ...keys] = pointerKeys(target.pointer)
    if (target === node || target.value === undefined || section === 'paths' || !keys.length) {
      return read(target)
    }
    const key = placeOf(target) + suffix
    const name = (keys.at(-1) as string).replace(new RegExp(`${suffix}$`, 'i'), '')
    if (!parts.has(key)) {
      parts.set(
        key,
        declare('part', `${name} ${suffix}`, () => read(target)),
      )
    }
    return reference(parts.get(key) as Declaration)
  }

  function readExternal(from: DocumentNode, address: string): unknown {
    const url = URL.canParse(address, from.document.url) && new URL(address, from.document.url).href
    const file = url ? context.exampleFile?.(url) : undefined
    if (file && 'value' in file) return file.value
    const problem = file ? `: ${file.problem}` : ''
    references.warn(from, `externalValue "${address}" cannot be read${problem}`)
    return undefined
  }

  const lowering = createLowering(references, { legacy: /^(2|3\.0)/.test(version) })
  return {
    ...references,
    root: rootOf(document),
    isSwagger: version.startsWith('2'),
    lowering,
    shared,
    readExternal,
  }
}
