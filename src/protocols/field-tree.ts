import { isRecord, ownValue, type Values } from '../objects.js'

const MAX_NESTING = 32

/**
 * Puts a value at a path of keys. A repeated path makes a list; a path that clashes with an earlier
 * one is dropped.
 */
export function insertField(tree: Values, path: string[], value: unknown): void {
  if (path.includes('__proto__') || path.length > MAX_NESTING) return
  let node = tree
  for (const key of path.slice(0, -1)) {
    const child = ownValue(node, key) ?? {}
    if (!isRecord(child)) return
    node[key] = child
    node = child
  }
  const key = path.at(-1) as string
  const known = ownValue(node, key)
  if (Array.isArray(known)) known.push(...[value].flat())
  else node[key] = known === undefined ? value : [known, value].flat()
}
