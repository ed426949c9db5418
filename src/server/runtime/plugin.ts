import type { Context, Hono } from 'hono'
import type { WSEvents } from 'hono/ws'
import type { Catalog, Operation, RouteMatch, RpcMount } from '../../contract/index.js'
import type { Issue } from '../../errors.js'
import type { Writes } from '../../world/index.js'
import type { FileShelf } from '../files/file-store.js'
import type { NewJournalEntry } from '../journal/journal.js'
import type { Answer } from '../pipeline/call.js'
import type { WebSocketHelper } from '../request/socket.js'
import type { Resolver } from '../resolvers/resolver.js'
import type { LoadedApi } from '../state/loaded-api.js'
import type { Settings } from '../state/options.js'
import type { Scope } from '../state/scopes.js'
import type { OnClose } from '../state/shutdown.js'
import type { Warn } from '../state/warnings.js'

/** What the server offers to the layers above it, in place of its own state. */
export interface ServerHost {
  readonly settings: Settings
  /** The version of the contracts and mocks that is being served now. */
  api(): LoadedApi
  /** Says a thing once, however often it happens. */
  warn: Warn
  onClose: OnClose
  /** The writes of requests that name no scope. */
  readonly sharedWrites: Writes
  /** Brings those in line with the contracts. Gives a line for each change and each misfit. */
  fitSharedWrites(): string[]
  /** The scope of a request, to name it or to count in it. */
  scopeOf(context: Context): Pick<Scope, 'name' | 'count'>
  addToJournal(entry: NewJournalEntry): void
  /** Upgrades a request to a WebSocket. */
  acceptSocket(context: Context, events: WSEvents): Promise<Response>
}

/** A request or a socket for an RPC service, and the server's own ways to answer its calls. */
export interface ServiceRequest {
  context: Context
  match: RouteMatch<RpcMount>
  /** Answers a message that came over HTTP. Gives nothing for a notification. */
  answerLocally(message: string): Promise<string | undefined>
  /** What answers the messages of a socket. */
  localSocketEvents(): WSEvents
}

type MaybeAnswer = Promise<Answer | undefined> | undefined

/** The ways to extend a server. A method gives nothing for a request that it leaves alone. */
export interface ServerPlugin {
  /** Each joins the list at its named place, after the server's own resolver there. */
  resolvers?: readonly Resolver[]
  /** Set where the answers are real data, which not every web page may read. */
  servesRealData?: boolean
  /**
   * Serves a file of an app on the server's origin. It goes before the API, and into no journal.
   */
  serveFile?(context: Context): Promise<Response | undefined>
  /** Where the bytes of uploads go, in place of memory. */
  openFileShelf?(): FileShelf
  /** Answers a request for a route that the contract does not know. */
  answerUnknown?(context: Context): MaybeAnswer
  /** Answers in place of an RPC service. */
  answerService?(request: ServiceRequest): MaybeAnswer
  /** Throws to refuse a new version of the contracts. */
  checkCatalog?(catalog: Catalog): void
  /** Whether an operation is answered even where `Accept` allows none of its media types. */
  ignoresAccept?(operation: Operation): boolean
  /**
   * A plain text to refuse an invalid request with, where the operation declares no body for that.
   */
  describeInvalid?(operation: Operation, issues: readonly Issue[]): string | undefined
  /**
   * Called with the Hono app before the server's routes are added. May give its `injectWebSocket`.
   */
  setUpApp?(app: Hono): ((server: object) => void) | undefined
  /** Hono's WebSocket helper, where neither the runtime nor the options have one. */
  webSocketHelper?(): WebSocketHelper | undefined
}

/** Makes a plugin, once the first version of the API is loaded. */
export type PluginFactory = (host: ServerHost) => ServerPlugin
