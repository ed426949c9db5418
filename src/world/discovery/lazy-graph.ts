import { cached, lazy } from '../../caching.js'
import type { Operation } from '../../contract/index.js'
import type { Corrections } from '../corrections/corrections.js'
import type { Accounts, Resource } from '../model/index.js'
import { findAccounts, findUsers, UNLISTED_USERS } from './accounts/find-accounts.js'
import type { Origin, ResourceGraph } from './graph/resource-graph.js'
import { leadsToCollectionAbove } from './guesses/guess-id-paths.js'
import { hasItemEndpoints } from './paths/endpoints.js'
import { NamedCalls } from './paths/named-calls.js'
import { NodeIndex } from './paths/node-index.js'
import { isPlural, type PathNode, PathTree } from './paths/path-tree.js'
import { findNamedRecords } from './records/find-named-records.js'
import { findPlainRecords } from './records/find-plain-records.js'
import { type FoundRecords, findRecordsAt } from './records/find-records.js'
import { describeResource } from './resources/describe-resource.js'
import { findHome } from './resources/find-home.js'
import { SwitchIndex } from './switches/switch-index.js'
import { isPathOfSwitch } from './switches/switch-lists.js'
import { ViewCache } from './views/views.js'

/** A list without item endpoints is a home only where it stands by itself, as `/categories` does. */
function canBeHome(node: PathNode): boolean {
  return node.isStandIn || hasItemEndpoints(node) || (node.parameterCount === 0 && isPlural(node))
}

/** Puts the parts of discovery together, and remembers what each has found. */
export class LazyGraph implements ResourceGraph {
  readonly tree: PathTree
  readonly named: NamedCalls
  readonly nodes: NodeIndex
  readonly views: ViewCache = new ViewCache(this)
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

  resourceAt(node: PathNode): Resource | undefined {
    if (!this.homes.has(node)) {
      // Set first, so that the search ends where two resources refer to each other.
      this.homes.set(node, this.ownResourceAt(node))
      this.homes.set(node, findHome(this, node))
    }
    return this.homes.get(node)
  }

  homeOf(resource: Resource): Resource | undefined {
    return this.resourceAt(this.nodeOf(resource))
  }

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
