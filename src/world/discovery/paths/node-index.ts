import { cached } from '../../../caching.js'
import { flatCase, nounOf } from '../../../names/index.js'
import { hasItemEndpoints, hintedName } from './endpoints.js'
import type { PathNode } from './path-tree.js'

/** What the resource at a node is called, before that is made unique. */
export function wordOf(node: PathNode): string {
  return hintedName(node) ?? node.word
}

/** The likeliest home of a noun comes first: it has item endpoints, few parents, a short path. */
export function byLikeliestHome(a: PathNode, b: PathNode): number {
  return (
    Number(a.isStandIn) - Number(b.isStandIn) ||
    Number(hasItemEndpoints(b)) - Number(hasItemEndpoints(a)) ||
    a.parameterCount - b.parameterCount ||
    a.lineage.length - b.lineage.length ||
    (a.path < b.path ? -1 : 1)
  )
}

/** `posts.comments` for `/posts/:id/comments`. */
function dottedName({ lineage }: PathNode): string {
  const fixed = lineage.filter(({ parent, word, segment }) => parent && word === segment)
  return fixed.map(({ word }) => word).join('.')
}

/** The paths that may have records, by noun. It reads no schema. */
export class NodeIndex {
  readonly all: PathNode[]
  private readonly standIns: PathNode[]
  private readonly byNoun = new Map<string, PathNode[]>()

  constructor(nodes: readonly PathNode[]) {
    this.all = nodes.filter(
      (node) => node.endpoints.length > 0 || node.hasItemPath || node.isStandIn,
    )
    this.standIns = nodes.filter(({ isStandIn }) => isStandIn)
    for (const node of this.all) {
      cached(this.byNoun, flatCase(nounOf(wordOf(node))), () => []).push(node)
      // The records at `/providers/all/:id` are providers, whatever their resource is called.
      const above = node.word === 'all' && node.hasItemPath ? node.parent : undefined
      if (above && !above.isParameter)
        cached(this.byNoun, flatCase(above.noun), () => []).push(node)
    }
  }

  /** Calls shorten a noun in their arguments: a chat session has a `sessionId`. */
  standInsEndingIn(noun: string): PathNode[] {
    return this.standIns.filter((node) => node.noun.endsWith(`_${noun}`))
  }

  /** The likeliest home comes first. */
  withNoun(noun: string): PathNode[] {
    return (this.byNoun.get(flatCase(noun)) ?? []).toSorted(byLikeliestHome)
  }

  /**
   * The name of the resource at a node. The first of its kind has the last word of its path, and
   * the others all their words: `comments`, `posts.comments`, `posts.comments~2`.
   *
   * Users' fixtures, state files and snapshots depend on these names, so they must never change.
   */
  nameOf(node: PathNode): string {
    const hinted = hintedName(node)
    if (hinted) return hinted
    const [first, ...others] = this.withNoun(node.noun).filter((it) => wordOf(it) === node.word)
    if (node === first) return node.word
    const name = dottedName(node)
    const namesakesBefore = others.filter((it) => dottedName(it) === name).indexOf(node)
    const takenBefore = namesakesBefore + (name === node.word ? 1 : 0)
    return takenBefore > 0 ? `${name}~${takenBefore + 1}` : name
  }

  /** The nodes whose resource a name may mean: those with just that name, then other spellings. */
  named(name: string): PathNode[] {
    const lastWord = name.replace(/~\d+$/, '').split('.').at(-1) ?? ''
    const nodes = [...new Set([name, lastWord])].flatMap((word) => this.withNoun(nounOf(word)))
    const exact = nodes.filter((node) => this.nameOf(node) === name)
    const noun = flatCase(nounOf(name))
    return [...exact, ...nodes.filter((node) => flatCase(nounOf(this.nameOf(node))) === noun)]
  }
}
