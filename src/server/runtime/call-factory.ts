import type { Operation } from '../../contract/index.js'
import type { Faker } from '../../fake/index.js'
import type { OwnAddress } from '../../own-urls.js'
import type { Change, FixtureSet, Session, SessionOptions } from '../../world/index.js'
import { Writes } from '../../world/index.js'
import { identify } from '../auth/identify.js'
import type { Preferences } from '../conditions/preferences.js'
import { NO_PREFERENCES } from '../conditions/preferences.js'
import { fakeStyleOf } from '../conditions/scenarios.js'
import type { Call, Connection, WorldAccess } from '../pipeline/call.js'
import { addressAskedBy, PORTLESS_ORIGIN } from '../request/own-address.js'
import type { ApiVersions } from '../state/loaded-api.js'
import type { Settings } from '../state/options.js'
import type { Scope } from '../state/scopes.js'
import type { Warn } from '../state/warnings.js'
import { ownRefusal } from '../validation/refusal.js'

/** What decides which records a call sees. */
type WorldView = Pick<Call, 'scope' | 'seed' | 'scenario' | 'style' | 'usesExamples' | 'layers'>

/** Who makes a write: a call, or without one a test or the control API. */
export interface Writer {
  scope: Scope
  address(): OwnAddress
  call?: Call
}

/** Works out what is in force for a call, from the request, its scope and the settings. */
export class CallFactory {
  constructor(
    private readonly settings: Settings,
    private readonly api: Pick<ApiVersions, 'current'>,
    private readonly faker: Faker,
    private readonly warn: Warn,
    private readonly onWrite: (change: Change, writer: Writer) => void,
  ) {}

  /** Throws a `Refusal` where the request prefers a scenario that does not exist. */
  create<Of extends Operation>(
    operation: Of,
    connection: Connection,
    scope: Scope,
    preferences: Preferences,
  ): Call<Of> {
    const view = this.viewOf(scope, preferences)
    const raw = {}
    const address = (): OwnAddress => addressAskedBy(connection.context, this.settings.base)
    const identifyCaller = (session: Session): string | undefined =>
      identify(session, connection.context, call.auth)
    const call: Call<Of> = {
      operation,
      connection,
      scope,
      preferences,
      seed: view.seed,
      scenario: view.scenario,
      style: view.style,
      usesExamples: view.usesExamples,
      layers: view.layers,
      forced: scope.forcedOn(operation.key, view.layers)?.forced,
      faker: this.faker,
      world: this.accessFor(view, () => ({ scope, address, call }), identifyCaller),
      warn: this.warn,
      address,
      raw,
      inputs: raw,
      auth: connection.claims,
    }
    return call
  }

  /** The world as a request without preferences would see it now. */
  worldIn(scope: Scope, root = PORTLESS_ORIGIN): WorldAccess {
    const address = (): OwnAddress => ({ root, base: this.settings.base })
    return this.accessFor(this.viewOf(scope, NO_PREFERENCES), () => ({ scope, address }))
  }

  private viewOf(scope: Scope, preferences: Preferences): WorldView {
    const { layers } = this.api.current
    if (preferences.scenario) {
      layers.checkScenario(preferences.scenario, (message) => ownRefusal(404, message))
    }
    const scenario = preferences.scenario ?? scope.condition('scenario')
    const style = fakeStyleOf(scenario)
    const isDynamic = preferences.dynamic ?? this.settings.dynamic
    return {
      scope,
      seed: preferences.seed ?? this.settings.seed,
      scenario,
      style,
      usesExamples: !isDynamic && style === 'typical',
      layers: layers.inForce(scenario),
    }
  }

  private accessFor(
    view: WorldView,
    writer: () => Writer,
    identifyCaller?: SessionOptions['identify'],
  ): WorldAccess {
    return {
      engine: () => this.api.current.engine,
      openSession: () => this.openSession(view, writer(), identifyCaller),
      address: () => writer().address(),
      isStateless: this.settings.stateless ?? false,
    }
  }

  private openSession(
    view: WorldView,
    writer: Writer,
    identifyCaller: SessionOptions['identify'],
  ): Session {
    const { scope, seed, scenario = '', style, usesExamples } = view
    const { stateless, strictIds = false } = this.settings
    return this.api.current.engine.openSession({
      seed,
      style,
      examples: usesExamples,
      strictIds,
      hasRealTime: this.settings.hasRealTime,
      writes: stateless ? new Writes() : scope.writes,
      identify: identifyCaller,
      fixturesKey: scenario,
      fixtures: () => this.fixturesOf(view),
      onChange: (change) => this.onWrite(change, writer),
    })
  }

  /** An empty world has only the fixtures of its own scenario. */
  private fixturesOf({ layers, style }: WorldView): FixtureSet[] {
    const leftOut = style === 'empty' ? this.api.current.layers.inForce(undefined) : []
    return layers.filter((layer) => !leftOut.includes(layer)).map(({ data }) => data)
  }
}
