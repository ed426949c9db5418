import type { Context } from 'hono'
import type {
  Contract,
  Operation,
  RouteMatch,
  RouteOperation,
  RpcMount,
} from '../../contract/index.js'
import { basePathsOf, Catalog } from '../../contract/index.js'
import type { Faker } from '../../fake/index.js'
import { createFaker } from '../../fake/index.js'
import { WorldEngine } from '../../world/index.js'
import { Journal } from '../journal/journal.js'
import { Tally } from '../journal/tally.js'
import { MockLayers } from '../mocks/layer.js'
import { ServerMocks } from '../mocks/server-mocks.js'
import { AnswerCache } from '../pipeline/answer-cache.js'
import type { Answer, Call, Connection } from '../pipeline/call.js'
import type { Channel } from '../pipeline/channel.js'
import { checkContract, checkOptions } from '../state/check-options.js'
import type { MockServerOptions } from '../state/options.js'
import { type Scope, Scopes } from '../state/scopes.js'
import { type Conditions, checkConditions } from '../steering/conditions.js'
import { asSeed, type Preferences, readScopeName } from '../steering/preferences.js'
import { BUILT_IN_SCENARIOS } from '../steering/scenarios.js'
import { Refusal } from '../validation/refusal.js'

/** Something that answers HTTP requests from outside the contract: a recording, or a real back end. */
export interface Upstream {
  /** Set where the answers are real data, which not every web page may read. */
  isPrivate?: boolean
  /** Gives nothing for a request that is not its own. `operation` is missing where the contract does not know the route. */
  answer(context: Context, operation?: RouteOperation): Promise<Answer | undefined> | undefined
  /** The same for a request or a socket that is meant for an RPC service. Asked before the service is. */
  answerService?(
    context: Context,
    match: RouteMatch<RpcMount>,
  ): Promise<Answer | undefined> | undefined
  /** Throws to refuse a new version of the contracts. */
  checkCatalog?(catalog: Catalog): void
}

/** The part of a server that a reload replaces. */
export interface Loadable extends Pick<MockServerOptions, 'mocks' | 'scenarios'> {
  contracts: readonly Contract[]
}

const REMEMBERED_WARNINGS = 10_000

/** All that one server holds. Two servers share none of it. */
export class Runtime {
  readonly seed: number | string
  /** The prefix of every route, or the empty text. */
  readonly base: string
  readonly faker: Faker
  readonly journal = new Journal()
  readonly answers = new AnswerCache(this)
  readonly tally = new Tally()
  readonly scopes = new Scopes()
  readonly serverMocks = new ServerMocks()
  /** The streams and subscriptions that are open. */
  readonly channels = new Set<Channel>()
  /** What to end when the server closes: waits and sockets. */
  readonly onClose = new Set<() => void>()
  /** Asked in order, after mocks and before the world. */
  readonly upstreams: Upstream[] = []
  /** An app on the server's origin. It is asked first, and its files stay out of the journal. */
  site: ((context: Context) => Promise<Response | undefined>) | undefined
  catalog!: Catalog
  layers!: MockLayers
  engine!: WorldEngine
  /** How often a version was loaded. */
  revision = 0
  /** Why the last reload failed, while the last good version is still served. */
  loadError: string | undefined
  /** Set where the server has a port of its own. Off loopback, the control API then asks for the token. */
  listening: { controlToken(): string; isLoopback: boolean } | undefined
  private readonly warned = new Set<string>()

  constructor(
    contracts: readonly Contract[],
    readonly options: MockServerOptions,
  ) {
    checkOptions(options)
    this.journal.listen((entry) => this.tally.count(entry))
    this.seed = asSeed(options.seed ?? 1)
    this.base = basePathsOf({ basePath: options.base })[0] ?? ''
    this.faker = createFaker({ locale: options.locale, now: options.now })
    this.load({ contracts, mocks: options.mocks, scenarios: options.scenarios })
  }

  /** Takes a new version of the contracts and mocks: all of it, or none if it throws. */
  load({ contracts, mocks = [], scenarios = {} }: Loadable): void {
    for (const contract of contracts) checkContract(contract)
    this.warned.clear()
    const catalog = new Catalog(contracts, this.options.alias ?? {}, (message) =>
      this.warn(message),
    )
    const engine = new WorldEngine(catalog.operations, this.faker, this.options.count)
    const layers = new MockLayers(catalog, engine, [mocks].flat(), scenarios)
    layers.checkScenario(this.options.scenario)
    for (const upstream of this.upstreams) upstream.checkCatalog?.(catalog)
    this.catalog = catalog
    this.layers = layers
    this.engine = engine
    for (const misfit of engine.describeMisfits(this.scopes.shared.writes)) this.warn(misfit)
    this.revision++
    this.loadError = undefined
  }

  /** Says a thing once, however often it happens. */
  warn(message: string): void {
    if (this.warned.has(message) || this.warned.size >= REMEMBERED_WARNINGS) return
    this.warned.add(message)
    if (this.options.onWarning) this.options.onWarning(message)
    else console.warn(`mockdash: ${message}`)
  }

  scopeOf(context: Context): Scope {
    return this.scopes.get(readScopeName(context))
  }

  /** What is in force in a scope. */
  condition<Name extends keyof Conditions>(scope: Scope, name: Name): Conditions[Name] {
    return scope.conditions[name] ?? this.scopes.shared.conditions[name] ?? this.options[name]
  }

  /** Changes what is in force in a scope. An undefined value goes back to the default. */
  configure(scope: Scope, changes: Conditions): void {
    checkConditions(changes)
    this.layers.checkScenario(changes.scenario)
    scope.conditions = { ...scope.conditions, ...changes }
  }

  createCall<Of extends Operation>(
    operation: Of,
    connection: Connection,
    scope: Scope,
    preferences: Preferences,
  ): Call<Of> {
    const scenario = preferences.scenario ?? this.condition(scope, 'scenario')
    if (preferences.scenario)
      this.layers.checkScenario(scenario, (message) => new Refusal(404, message, { ownBody: true }))
    const raw = {}
    return {
      operation,
      connection,
      scope,
      preferences,
      seed: preferences.seed ?? this.seed,
      scenario,
      style: (scenario && BUILT_IN_SCENARIOS.get(scenario)?.style) || 'typical',
      layers: this.layers.inForce(scenario),
      raw,
      inputs: raw,
      auth: connection.claims,
    }
  }

  /** Forgets what happened in one scope; without one, in all, and the mocks set at run time too. */
  reset(scope?: Scope): void {
    this.journal.clear(scope?.name)
    if (scope) scope.reset()
    else {
      this.scopes.reset()
      this.serverMocks.clear()
    }
  }

  close(): void {
    for (const channel of this.channels) channel.close()
    for (const end of this.onClose) end()
  }
}
