import { flatCase, nounOf, roleFinder, singular } from '../../names/index.js'
import { isPlainObject } from '../../objects.js'
import type { Member, Shape } from '../../schema/index.js'
import type { Parameter } from '../operations/signature.js'
import { listed, parsedIfJson } from './values.js'

/** What a parameter does to the records in an answer. */
export type ShapingRole =
  /** Names related records to put in: `expand=owner`. */
  | 'expand'
  /** Names the only properties to show: `fields=id,name`. */
  | 'pick'

/** Names, each with the names within it: `owner.name` and `owner(name)` are both one branch. */
export type NameTree = Map<string, NameTree>

/** Stands for all properties, or all references. */
export const EVERY_NAME = '*'

const roleByName = roleFinder<ShapingRole>({
  expand: 'expand expands embed include includes populate with join relations',
  pick: 'fields select opt_fields read_mask',
})

const MAX_DEPTH = 4

export function shapingRoleOf(
  { plainName, shape }: Parameter,
  record: Shape,
): ShapingRole | undefined {
  const [word = ''] = plainName.split('[')
  const role = roleByName(word)
  const takesNames = shape.kind !== 'number' && (shape.kind !== 'boolean' || word !== plainName)
  // Related records belong beside these records, and not in them.
  if (role === 'expand' && record.members.has('relationships')) return undefined
  return takesNames && !record.members.has(word) ? role : undefined
}

function branchOf(tree: NameTree, name: string): NameTree {
  const branch = tree.get(name) ?? new Map()
  tree.set(name, branch)
  return branch
}

/** Reads `a,b.c`, `a/b`, `a(b,c)` and `a($select=b)`. */
function addText(root: NameTree, text: string): void {
  const open = [root]
  let last = root
  for (const [token] of text.replace(/\$\w+=|!\w+/g, '').matchAll(/[(){}]|[^\s,;(){}]+/g)) {
    if (token === '(' || token === '{') open.push(last)
    else if (token === ')' || token === '}') open.splice(Math.max(1, open.length - 1))
    else if (open.length <= MAX_DEPTH) {
      const names = token.split(/[./]|__/, MAX_DEPTH)
      last = names.reduce(branchOf, open.at(-1) ?? root)
    }
  }
}

function addValue(tree: NameTree, given: unknown, depth: number): void {
  const value = listed(parsedIfJson(given))
  if (depth > MAX_DEPTH) return
  if (Array.isArray(value)) {
    for (const item of value) addValue(tree, item, depth + 1)
  } else if (isPlainObject(value) && typeof value.relation === 'string') {
    // `{ relation: 'owner', scope }`
    addText(tree, value.relation)
  } else if (isPlainObject(value)) {
    for (const [key, inner] of Object.entries(value)) {
      if (String(inner) !== 'false') addValue(branchOf(tree, key), inner, depth + 1)
    }
  } else if (typeof value === 'string' && value !== 'true') {
    addText(tree, value)
  }
}

/** The names in the values of parameters: texts, lists of texts, or objects of flags. */
export function readNameTree(values: readonly unknown[]): NameTree {
  const tree: NameTree = new Map()
  for (const value of values) addValue(tree, value, 0)
  return tree
}

/** The reference that `owner`, `owners` or `ownerId` means. One that embeds comes first. */
export function referenceNamed<Named extends { member: Member; role: string }>(
  references: readonly Named[],
  name: string,
): Named | undefined {
  return (
    references.find(({ member }) => flatCase(member.key) === flatCase(name)) ??
    references.find(({ role }) => flatCase(singular(role)) === flatCase(nounOf(name)))
  )
}

/** A record with only the named properties. Around `attributes`, those are the ones meant. */
export function pickProperties(value: unknown, names: NameTree): unknown {
  if (Array.isArray(value)) return value.map((item) => pickProperties(item, names))
  if (!isPlainObject(value) || names.size === 0) return value
  if (isPlainObject(value.attributes) && !names.has('attributes') && 'id' in value) {
    return { ...value, attributes: pickProperties(value.attributes, names) }
  }
  const byFlatName = new Map([...names].map(([name, inner]) => [flatCase(name), inner]))
  const entries = Object.entries(value).flatMap(([key, part]) => {
    const inner = byFlatName.get(flatCase(key)) ?? names.get(EVERY_NAME)
    return inner ? [[key, pickProperties(part, inner)]] : []
  })
  return Object.fromEntries(entries)
}
