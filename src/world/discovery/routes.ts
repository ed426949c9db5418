import type { EndpointDefinition, ResourceHint } from '../../contract/endpoint.js'
import type { Operation } from '../../contract/operation.js'
import { fillPath } from '../../contract/path.js'
import { nounOf } from '../../names/nouns.js'

const PARAM = '{}'

/** An endpoint, by what is known of it without building a schema. */
export interface Route {
  definition: EndpointDefinition
  path: string
  /** The names of the path's parameters, in order. */
  params: string[]
  hint: ResourceHint
  node: PathNode
}

/** One path, whatever its parameters are called. */
export class PathNode {
  readonly children = new Map<string, PathNode>()
  readonly routes: Route[] = []
  /** This node and those above it, from the top. */
  readonly lineage: PathNode[]
  readonly paramCount: number
  readonly path: string
  /** The last fixed segment: `pets` for `/pets` and for `/pets/:id`. */
  readonly word: string
  #noun: string | undefined

  constructor(
    readonly segment: string,
    readonly parent?: PathNode,
  ) {
    const params = segment.split(PARAM).length - 1
    this.lineage = [...(parent?.lineage ?? []), this]
    this.paramCount = (parent?.paramCount ?? 0) + params
    this.path = parent ? `${parent.path}/${segment}` : segment
    this.word = !parent ? 'items' : params ? parent.word : segment
  }

  get isParam(): boolean {
    return this.segment === PARAM
  }

  get noun(): string {
    this.#noun ??= nounOf(this.word)
    return this.#noun
  }

  /** `/pets/:id` for `/pets`. */
  get item(): PathNode | undefined {
    return this.children.get(PARAM)
  }

  /** The route that is said to do this, else the first of these methods that is not said to do anything else. */
  route(action: ResourceHint['action'], ...methods: string[]): Route | undefined {
    return (
      this.routes.find(({ hint }) => action && hint.action === action) ??
      methods.flatMap((method) =>
        this.routes.filter((it) => it.definition.method === method && !it.hint.action),
      )[0]
    )
  }

  /** How many segments two paths start with alike. */
  closenessTo(other: PathNode): number {
    return this.lineage.filter((node, depth) => other.lineage[depth] === node).length
  }
}

/** `/pets.json`, `/jobs/:id\:cancel` and `/Pets(:id)` are read as `/pets`, `/jobs/:id/cancel` and `/Pets/:id`. */
const segmentsOf = (path: string): string[] =>
  path
    .replace(/\.json$|(?<=[^/])\.\{\}$/, '')
    .split(/[/:()']/)
    .filter(Boolean)

/** The endpoints of a server as a tree of paths. The order in which they were declared leaves no trace. */
export class PathTree {
  readonly nodes: PathNode[] = []
  readonly routes = new Map<Operation, Route>()
  private readonly roots = new Map<string, PathNode>()

  constructor(operations: readonly Operation[]) {
    for (const operation of operations.toSorted((a, b) => (a.key < b.key ? -1 : 1))) {
      const { definition, path, api } = operation
      if (definition.kind !== 'endpoint' || definition.resource === false) continue
      const { resource = {} } = definition
      const params: string[] = []
      const outline = fillPath(path, undefined, (name) => {
        params.push(name)
        return PARAM
      })
      const node = this.nodeAt([api.basePath ?? ''].flat()[0] ?? '', outline)
      const hint = typeof resource === 'string' ? { name: resource } : resource
      const route = { definition, path, params, hint, node }
      node.routes.push(route)
      this.routes.set(operation, route)
    }
  }

  private nodeAt(base: string, path: string): PathNode {
    const add = (siblings: Map<string, PathNode>, segment: string, parent?: PathNode): PathNode => {
      const known = siblings.get(segment)
      if (known) return known
      const node = new PathNode(segment, parent)
      siblings.set(segment, node)
      this.nodes.push(node)
      return node
    }
    return segmentsOf(path).reduce(
      (parent, segment) => add(parent.children, segment, parent),
      add(this.roots, base),
    )
  }
}
