import type { Operation } from '../../contract/operation.js'
import { kindOf, subjectNamed } from '../../conventions/subjects.js'
import { nounOf } from '../../names/nouns.js'
import { anyOf } from '../../names/vocabulary.js'
import { endingsOf, flatCase } from '../../names/words.js'
import { areAlike, type Shape } from '../../schema/shape.js'
import { linkToParent } from './links.js'
import { hintedName, itemRoutesOf, type Resource, resourceAt } from './resource.js'
import { type PathNode, PathTree } from './routes.js'

const PEOPLE = ['user', 'person', 'member', 'profile']
const isPeopleWord = anyOf(
  'me self whoami current current_user follower following watcher stargazer',
)

/** The nouns under which to look for what a name stands for. An `author` may be one of the users. */
export const nounsFor = (noun: string): string[] => [
  ...endingsOf(noun),
  ...(isPeopleWord(noun) ||
  (kindOf(noun) === 'person' && !/customer|contact|shipping|detail/.test(noun))
    ? PEOPLE
    : []),
]

export const modelNouns = ({ model }: Shape): string[] =>
  model ? endingsOf(subjectNamed(model).noun) : []

const hasItems = (node: PathNode): boolean => itemRoutesOf(node).length > 0

/** The likeliest home of a noun comes first: it has item routes, few parents and a short path. */
const byStanding = (a: PathNode, b: PathNode): number =>
  Number(hasItems(b)) - Number(hasItems(a)) ||
  a.paramCount - b.paramCount ||
  a.lineage.length - b.lineage.length ||
  (a.path < b.path ? -1 : 1)

function groupBy(
  nodes: readonly PathNode[],
  keyOf: (node: PathNode) => string,
): Map<string, PathNode[]> {
  const groups = new Map<string, PathNode[]>()
  for (const node of nodes) {
    const key = keyOf(node)
    const group = groups.get(key) ?? []
    groups.set(key, group)
    group.push(node)
  }
  return groups
}

/** Finds the resources of a server's contracts. It reads the schemas only of those that it is asked about. */
export class Atlas {
  readonly tree: PathTree
  private readonly nodes: PathNode[]
  /** By the noun of the hinted name, else of the path's last word. */
  private readonly byNoun: Map<string, PathNode[]>
  private readonly own = new Map<PathNode, Resource | undefined>()
  private readonly homes = new Map<PathNode, Resource | undefined>()

  constructor(operations: readonly Operation[]) {
    this.tree = new PathTree(operations)
    this.nodes = this.tree.nodes.filter((node) => node.routes.length || node.item?.routes.length)
    this.byNoun = groupBy(this.nodes, (node) => flatCase(nounOf(hintedName(node) ?? node.word)))
  }

  /** Every resource that has something to show. This reads all their schemas. */
  all(): Resource[] {
    const found = new Set(this.nodes.flatMap((node) => this.resourceOf(node) ?? []))
    return [...found]
      .filter(({ isDormant }) => !isDormant)
      .sort((a, b) => (a.name < b.name ? -1 : 1))
  }

  /** A resource by its name, in the singular or the plural and in any case. */
  named(name: string): Resource | undefined {
    const lastWord = name.replace(/~\d+$/, '').split('.').at(-1) ?? ''
    const nodes = [...new Set([name, lastWord])].flatMap((word) => this.nodesOf(nounOf(word)))
    const exact = nodes.filter((node) => this.nameOf(node) === name)
    const near = nodes.filter(
      (node) => flatCase(nounOf(this.nameOf(node))) === flatCase(nounOf(name)),
    )
    for (const node of [...exact, ...near]) {
      const resource = this.resourceOf(node)
      if (resource) return resource
    }
    return undefined
  }

  /** The resource whose records the routes at a path, and at its `/:id`, show. It may be at home elsewhere. */
  resourceOf(node: PathNode): Resource | undefined {
    if (!this.homes.has(node)) {
      // Set first, so that two resources which refer to each other find an answer.
      this.homes.set(node, this.ownResource(node))
      this.homes.set(node, this.findHome(node))
    }
    return this.homes.get(node)
  }

  /** The collections that go by one of these nouns and pass a test: by noun, then those nearest to a path first. */
  search(
    nouns: readonly string[],
    near: PathNode | undefined,
    test: (it: Resource) => boolean,
  ): Resource | undefined {
    for (const noun of new Set(nouns)) {
      const closeness = (node: PathNode): number =>
        Number(hasItems(node)) * 100 + (near ? node.closenessTo(near) : 0)
      for (const node of this.nodesOf(noun).sort((a, b) => closeness(b) - closeness(a))) {
        // A list without item routes is a home only where it stands by itself, such as `/categories`.
        if (!hasItems(node) && (node.paramCount || flatCase(node.word) === flatCase(node.noun)))
          continue
        const resource = this.ownResource(node)
        if (resource && !resource.isSingleton && test(resource)) return resource
      }
    }
    return undefined
  }

  private nodesOf(noun: string): PathNode[] {
    return (this.byNoun.get(flatCase(noun)) ?? []).toSorted(byStanding)
  }

  private ownResource(node: PathNode): Resource | undefined {
    if (!this.own.has(node)) this.own.set(node, resourceAt(node, this.nameOf(node)))
    return this.own.get(node)
  }

  /** The last word of the path for the first of its kind, and all its words for the others: `posts.comments`. */
  private nameOf(node: PathNode): string {
    const hinted = hintedName(node)
    if (hinted) return hinted
    const [first, ...others] = this.nodesOf(node.noun).filter(
      (it) => (hintedName(it) ?? it.word) === node.word,
    )
    if (node === first) return node.word
    const dotted = ({ lineage }: PathNode): string =>
      lineage.flatMap((it) => (it.parent && it.word === it.segment ? it.word : [])).join('.')
    const copy =
      others.filter((it) => dotted(it) === dotted(node)).indexOf(node) +
      Number(dotted(node) === node.word)
    return dotted(node) + (copy > 0 ? `~${copy + 1}` : '')
  }

  private findHome(node: PathNode): Resource | undefined {
    const own = this.ownResource(node)
    const hinted = hintedName(node)
    if (hinted) {
      const namesakes = this.nodesOf(nounOf(hinted)).filter(
        (it) => (hintedName(it) ?? it.word) === hinted,
      )
      const all = namesakes.flatMap((it) => this.ownResource(it) ?? [])
      const isRead = ({ first }: Resource): boolean => !first.list
      return (
        all.find((it) => !it.isSingleton && isRead(it)) ?? all.find((it) => !it.isSingleton) ?? own
      )
    }
    if (!own) return undefined
    const isTwin = (other: Resource): boolean =>
      !!other.key && own.shape.members.has(other.key.key) && areAlike(own.shape, other.shape)
    if (own.isSingleton) {
      if (node.paramCount || !nounsFor(node.noun).includes('user')) return own
      const nouns = [...modelNouns(own.shape), node.parent?.noun ?? '', ...PEOPLE, 'account']
      return this.search(nouns, node, (other) => !other.parents.length && isTwin(other)) ?? own
    }
    if (hasItems(node)) return this.flatTwinOf(own, isTwin) ?? own
    const nouns = [node.noun, ...modelNouns(own.shape), ...nounsFor(node.noun), ...wordsAbove(node)]
    const outranks = (other: Resource): boolean =>
      hasItems(other.node) || byStanding(other.node, node) < 0
    const twin = this.search(
      nouns,
      node,
      (other) => other !== own && outranks(other) && isTwin(other),
    )
    return twin ? this.resourceOf(twin.node) : own
  }

  /** `/pets/:id` for `/owners/:ownerId/pets/:id`, where a pet names its owner. */
  private flatTwinOf(own: Resource, isTwin: (other: Resource) => boolean): Resource | undefined {
    const isFlat = (other: Resource): boolean =>
      !other.parents.length &&
      hasItems(other.node) &&
      other.key?.key === own.key?.key &&
      isTwin(other)
    const flat = this.search([own.noun], undefined, isFlat)
    return flat && (!own.parents.length || linkToParent(this, flat, own.node, own.parents.at(-1)))
      ? flat
      : undefined
  }
}

/** `pet` for `/pet/findByStatus`. */
const wordsAbove = ({ parent, isParam }: PathNode): string[] =>
  !parent ? [] : isParam ? wordsAbove(parent) : parent.isParam ? [] : [parent.noun]
