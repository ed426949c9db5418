/** A value in a document's text. What is inside it is looked at only when a member is asked for. */
export interface TextNode {
  /** Where its key starts; without a key, where the value does. */
  offset: number
  /** The members of an object by key, or the items of a list by index. */
  members(): ReadonlyMap<string, TextNode>
}

/**
 * The offset of what the keys lead to. Where one of them is missing, that of the last one found.
 */
export function offsetAt(root: TextNode, keys: readonly string[]): number {
  let node = root
  for (const key of keys) {
    const member = node.members().get(key)
    if (!member) break
    node = member
  }
  return node.offset
}
