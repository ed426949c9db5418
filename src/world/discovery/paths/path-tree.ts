import { fillPath, type Operation, type ResourceHint } from '../../../contract/index.js'
import {
  type Action,
  type Signature,
  SignatureWithAnswer,
  signatureOf,
} from '../../../conventions/index.js'
import { flatCase, nounOf } from '../../../names/index.js'
import type { Corrections } from '../../corrections/corrections.js'
import { inferAnswer } from './infer-answer.js'

/** Stands for any parameter in a path. */
const PARAMETER = '{}'

/** An operation at its place in the tree. All of it is known without building a schema. */
export interface Endpoint {
  signature: Signature
  method: string
  path: string
  /** The names of the path's parameters, in order. */
  parameters: string[]
  /** What the user said about it. */
  hint: ResourceHint
  node: PathNode
}

/** One path, whatever its parameters are called. */
export class PathNode {
  readonly children = new Map<string, PathNode>()
  readonly endpoints: Endpoint[] = []
  /** This node and those above it, from the top. */
  readonly lineage: PathNode[]
  readonly parameterCount: number
  readonly path: string
  /** The last fixed segment: `pets` for `/pets` and for `/pets/:id`. */
  readonly word: string
  #noun: string | undefined

  constructor(
    readonly segment: string,
    readonly parent?: PathNode,
    /** It is no real path, but stands in for a group of calls that are known by their names. */
    readonly isStandIn = false,
  ) {
    const ownParameters = segment.split(PARAMETER).length - 1
    this.lineage = [...(parent?.lineage ?? []), this]
    this.parameterCount = (parent?.parameterCount ?? 0) + ownParameters
    this.path = parent ? `${parent.path}/${segment}` : segment
    if (!parent) this.word = 'items'
    else this.word = ownParameters > 0 ? parent.word : segment
  }

  get isParameter(): boolean {
    return this.segment === PARAMETER
  }

  get noun(): string {
    this.#noun ??= nounOf(this.word)
    return this.#noun
  }

  /** `/pets/:id` for `/pets`. */
  get item(): PathNode | undefined {
    return this.children.get(PARAMETER)
  }

  /** Whether there is any endpoint at `/pets/:id`, for `/pets`. */
  get hasItemPath(): boolean {
    return (this.item?.endpoints.length ?? 0) > 0
  }

  /** The nearest segment that is a parameter, here or above. */
  get lastParameter(): PathNode | undefined {
    return this.lineage.findLast(({ isParameter }) => isParameter)
  }

  /** The endpoint that the user said does this. */
  hinted(action: Action): Endpoint | undefined {
    return this.endpoints.find(({ hint }) => hint.action === action)
  }

  /** The endpoint with the first of these methods, unless the user gave it an action. */
  withMethod(...methods: string[]): Endpoint | undefined {
    for (const method of methods) {
      const found = this.endpoints.find((it) => it.method === method && !it.hint.action)
      if (found) return found
    }
    return undefined
  }

  /** How many segments two paths start with alike. */
  closenessTo(other: PathNode): number {
    return this.lineage.filter((node, depth) => other.lineage[depth] === node).length
  }
}

/** `/pets.json`, `/jobs/:id\:cancel` and `/Pets(:id)` are read as if only slashes divided them. */
function segmentsOf(path: string): string[] {
  const withoutExtension = path.replace(/\.json$|(?<=[^/])\.\{\}$/, '')
  return withoutExtension.split(/[/:()']/).filter(Boolean)
}

/** The endpoints of a server as a tree of paths. The order of their declaration leaves no trace. */
export class PathTree {
  readonly nodes: PathNode[] = []
  readonly endpoints = new Map<Operation, Endpoint>()
  private readonly roots = new Map<string, PathNode>()

  constructor(operations: readonly Operation[], corrections: Corrections) {
    const sorted = operations.toSorted((a, b) => (a.key < b.key ? -1 : 1))
    for (const operation of sorted) {
      const hint = corrections.hintOf(operation)
      if (hint) this.add(operation, hint)
    }
  }

  private add(operation: Operation, hint: ResourceHint): void {
    const { definition, path, api } = operation
    if (definition.kind === 'call') {
      // A call has no path of its own, so its node is in no tree.
      const signature = signatureOf(operation)
      const endpoint = { signature, method: 'POST', path, parameters: [], hint }
      this.endpoints.set(operation, { ...endpoint, node: new PathNode(path) })
    }
    if (definition.kind !== 'endpoint') return
    const parameters: string[] = []
    const template = fillPath(path, undefined, (name) => {
      parameters.push(name)
      return PARAMETER
    })
    const [basePath = ''] = [api.basePath ?? []].flat()
    let node = this.childOf(undefined, basePath)
    for (const segment of segmentsOf(template)) node = this.childOf(node, segment)

    const { method } = definition
    const signature = new SignatureWithAnswer(operation, () => inferAnswer(endpoint))
    const endpoint: Endpoint = { signature, method, path, parameters, hint, node }
    node.endpoints.push(endpoint)
    this.endpoints.set(operation, endpoint)
  }

  private childOf(parent: PathNode | undefined, segment: string): PathNode {
    const siblings = parent?.children ?? this.roots
    const known = siblings.get(segment)
    if (known) return known
    const node = new PathNode(segment, parent)
    siblings.set(segment, node)
    this.nodes.push(node)
    return node
  }
}

/** The collection above a path such as `/shows/:id/metadata`. */
export function collectionAbove({ parent }: PathNode): PathNode | undefined {
  return parent?.isParameter ? parent.parent : undefined
}

export function isPlural({ word, noun }: PathNode): boolean {
  return flatCase(word) !== flatCase(noun)
}
