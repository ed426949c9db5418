import { isRecord } from '../../objects.js'
import { child, type DocumentNode, itemsOf } from './document-node.js'
import type { References } from './references.js'

// Choices that lead to further choices all judge the same value, so its validation may try every
// path through them.

const MAX_BRANCHES = 10_000
/** A branch and its `$ref` are a level each. */
const MAX_LEVELS = 100

export const TANGLED = `leads to more than ${MAX_BRANCHES} alternatives, or ${MAX_LEVELS} levels of them`

const counted = new WeakMap<object, number>()

function branchesOf(node: DocumentNode): DocumentNode[] {
  const schema = isRecord(node.value) ? node.value : {}
  return [
    ...['anyOf', 'oneOf'].flatMap((keyword) =>
      schema[keyword] ? itemsOf(child(node, keyword)) : [],
    ),
    ...['not', 'if', 'then', 'else'].flatMap((keyword) =>
      schema[keyword] ? child(node, keyword) : [],
    ),
  ]
}

function countBranches(node: DocumentNode, references: References, level: number): number {
  const { value } = node
  if (!isRecord(value)) return 0
  const known = counted.get(value)
  if (known !== undefined) return known
  if (level > MAX_LEVELS) return Number.POSITIVE_INFINITY
  // A circle adds nothing.
  counted.set(value, 0)
  const target = typeof value.$ref === 'string' && references.find(node, value.$ref)
  let count = target ? countBranches(target, references, level + 1) : 0
  for (const branch of branchesOf(node)) count += 1 + countBranches(branch, references, level + 1)
  counted.set(value, count)
  return count
}

/** Whether a schema has too many alternatives to try them all. */
export const isTangled = (node: DocumentNode, references: References): boolean =>
  isRecord(node.value) &&
  !!(node.value.anyOf || node.value.oneOf || node.value.not || node.value.if) &&
  countBranches(node, references, 0) > MAX_BRANCHES
