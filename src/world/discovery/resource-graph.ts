import { cached, lazy } from '../../caching.js'
import type { Operation } from '../../contract/index.js'
import { flatCase } from '../../names/index.js'
import type { Corrections } from '../corrections/corrections.js'
import type { Accounts, Resource } from '../model/index.js'
import { describeResource } from './describe-resource.js'
import { hasItemEndpoints, type Source } from './endpoints.js'
import { findAccounts, findUsers, UNLISTED_USERS } from './find-accounts.js'
import { findHome } from './find-home.js'
import { findNamedRecords } from './find-named-records.js'
import { findPlainRecords } from './find-plain.js'
import { type FoundRecords, findRecordsAt } from './find-records.js'
import { leadsToCollectionAbove } from './guess-id-paths.js'
import { NamedCalls } from './named-calls.js'
import { NodeIndex } from './node-index.js'
import { type PathNode, PathTree } from './path-tree.js'
import { SwitchIndex } from './switch-index.js'
import { isPathOfSwitch } from './switch-lists.js'
import { Views } from './views.js'

/** Where a resource was found. */
interface Origin {
  /** The path of its collection. */
  node: PathNode
  fullest: Source
}

/** A list without item endpoints is a home only where it stands by itself, as `/categories` does. */
function canBeHome(node: PathNode): boolean {
  const isPlural = flatCase(node.word) !== flatCase(node.noun)
  return node.isStandIn || hasItemEndpoints(node) || (node.parameterCount === 0 && isPlural)
}

/** The resources at a server's paths. It reads the schemas only of those that it is asked about. */
export class ResourceGraph {
  readonly tree: PathTree
  readonly named: NamedCalls
  readonly nodes: NodeIndex
  readonly views: Views = new Views(this)
  readonly switches: SwitchIndex = new SwitchIndex(this)
  readonly users: () => Resource | undefined = lazy(() => findUsers(this))
  readonly accounts: () => Accounts | undefined = lazy(() => findAccounts(this))
  private readonly ownResources = new Map<PathNode, Resource | undefined>()
  private readonly homes = new Map<PathNode, Resource | undefined>()
  private readonly origins = new Map<Resource, Origin>()

  constructor(
    operations: readonly Operation[],
    readonly corrections: Corrections,
  ) {
    this.tree = new PathTree(operations, corrections)
    this.named = new NamedCalls(this.tree)
    this.nodes = new NodeIndex([...this.tree.nodes, ...this.named.nodes])
  }

  originOf(resource: Resource): Origin {
    return this.origins.get(resource) as Origin
  }

  nodeOf(resource: Resource): PathNode {
    return this.originOf(resource).node
  }

  /** The resource that the endpoints at a path, and at its `/:id`, make by themselves. */
  ownResourceAt(node: PathNode): Resource | undefined {
    return cached(this.ownResources, node, () => {
      const group = this.named.groupAt(node)
      const records =
        findPlainRecords(node) ?? (group ? findNamedRecords(group) : findRecordsAt(node))
      if (!records || this.corrections.isSwitchedOff(this.nodes.nameOf(node))) return undefined
      return this.describe(node, records)
    })
  }

  describe(node: PathNode, records: FoundRecords): Resource {
    const resource = describeResource(this, node, records)
    this.origins.set(resource, { node, fullest: records.fullest })
    return resource
  }

  /** The resource whose records those endpoints show. It may be at home at another path. */
  resourceAt(node: PathNode): Resource | undefined {
    if (!this.homes.has(node)) {
      // Set first, so that the search ends where two resources refer to each other.
      this.homes.set(node, this.ownResourceAt(node))
      this.homes.set(node, findHome(this, node))
    }
    return this.homes.get(node)
  }

  /** Every resource that has something to show. */
  resources(): Resource[] {
    const nodes = this.nodes.all.filter(
      (node) => !isPathOfSwitch(this, node) && !leadsToCollectionAbove(this, node),
    )
    const found = new Set(nodes.flatMap((node) => this.resourceAt(node) ?? []))
    const shown = [...found].filter(({ isStatic }) => !isStatic)
    return shown.sort((a, b) => (a.name < b.name ? -1 : 1))
  }

  resourceNamed(name: string): Resource | undefined {
    for (const node of this.nodes.named(name)) {
      const resource = this.resourceAt(node)
      if (resource) return resource
    }
    // Users who have no path are in no list of resources, but may be in a state file.
    const users = name === UNLISTED_USERS ? this.users() : undefined
    return users?.name === name ? users : undefined
  }

  /** The first collection that goes by one of the nouns and passes a test. */
  search(
    nouns: readonly string[],
    near: PathNode | undefined,
    passes: (resource: Resource) => boolean,
  ): Resource | undefined {
    const closeness = (node: PathNode): number => (near ? node.closenessTo(near) : 0)
    const nearestFirst = (a: PathNode, b: PathNode): number =>
      Number(a.isStandIn) - Number(b.isStandIn) ||
      Number(hasItemEndpoints(b)) - Number(hasItemEndpoints(a)) ||
      closeness(b) - closeness(a)
    for (const noun of new Set(nouns)) {
      const namesakes = this.nodes.withNoun(noun).filter(canBeHome).sort(nearestFirst)
      for (const node of [...namesakes, ...this.nodes.standInsEndingIn(noun)]) {
        const resource = this.ownResourceAt(node)
        if (resource && !resource.isSingleton && passes(resource)) return resource
      }
    }
    return undefined
  }
}
