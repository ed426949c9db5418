import type { Argument, SwitchPhrase, Turn } from '../../../conventions/index.js'
import type { Shape } from '../../../schema/index.js'
import type { Corrections } from '../../corrections/corrections.js'
import type { Accounts, IdSource, Resource, Switch, View } from '../../model/index.js'
import type { Source } from '../paths/endpoints.js'
import type { NamedCalls } from '../paths/named-calls.js'
import type { NodeIndex } from '../paths/node-index.js'
import type { Endpoint, PathNode, PathTree } from '../paths/path-tree.js'
import type { FoundRecords } from '../records/find-records.js'

/** Where a resource was found. */
export interface Origin {
  /** The path of its collection. */
  node: PathNode
  fullest: Source
}

/**
 * The resources at a server's paths. Every part of discovery asks it about the others, so that
 * those need not import each other. It reads the schemas only of the paths that it is asked about.
 */
export interface ResourceGraph {
  readonly corrections: Corrections
  readonly tree: PathTree
  readonly named: NamedCalls
  readonly nodes: NodeIndex
  readonly views: Views
  readonly switches: Switches
  /** Those who sign in. This builds fewer schemas than `accounts`. */
  users(): Resource | undefined
  accounts(): Accounts | undefined
  /** Every resource that has something to show. This reads all their schemas. */
  resources(): Resource[]
  resourceNamed(name: string): Resource | undefined
  /** The resource that the endpoints at a path, and at its `/:id`, make by themselves. */
  ownResourceAt(node: PathNode): Resource | undefined
  /** The resource whose records those endpoints show. It may be at home at another path. */
  resourceAt(node: PathNode): Resource | undefined
  /** The resource itself, or the one at another path whose records it shows. */
  homeOf(resource: Resource): Resource | undefined
  /** The first collection that goes by one of the nouns and passes a test. Ask `homeOf` next. */
  search(
    nouns: readonly string[],
    near: PathNode | undefined,
    passes: (resource: Resource) => boolean,
  ): Resource | undefined
  /** Makes a resource of these records, and remembers where it was found. */
  describe(node: PathNode, records: FoundRecords): Resource
  originOf(resource: Resource): Origin
  /** The path of a resource's collection. */
  nodeOf(resource: Resource): PathNode
}

export interface Views {
  /** A schema that shows the records of a resource. */
  ofRecord(owner: Resource, shape: Shape): View
  /** Any other object. It may be an envelope, so references are looked for one level deeper. */
  ofObject(shape: Shape): View
}

export interface Switches {
  /** Whether the names alone tell that there is no switch. */
  readonly isEmpty: boolean
  /** Who turns the switches: those who sign in, else the listed users. */
  users(): Resource | undefined
  of(resource: Resource): Switch[]
  /** The switches of all resources that have this name. */
  named(name: string): Switch[]
  callAt(endpoint: Endpoint): SwitchCall | undefined
  /** Whether the user left it to the conventions what an endpoint has to do with switches. */
  mayGuess(endpoint: Endpoint): boolean
}

/** The record whose switch an endpoint turns or reads. */
export interface SwitchTarget {
  resource: Resource
  /** The path of its collection. */
  node: PathNode
  id: IdSource
}

/** An endpoint that turns or reads a switch. */
export interface SwitchCall extends SwitchTarget {
  endpoint: Endpoint
  phrase: SwitchPhrase
  turn: Turn
  position: Argument | undefined
}
