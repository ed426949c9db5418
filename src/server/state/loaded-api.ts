import type { Contract } from '../../contract/index.js'
import { Catalog } from '../../contract/index.js'
import { createFaker, type Faker, type PictureSource } from '../../fake/index.js'
import { Corrections, checkValues, WorldEngine } from '../../world/index.js'
import { MockLayers } from '../mocks/layer.js'
import { checkContract } from './check-contract.js'
import type { ServerOptions, Settings } from './options.js'
import type { Warn } from './warnings.js'

/** The part of a server that a reload replaces. */
export interface ApiSources
  extends Pick<ServerOptions, 'mocks' | 'scenarios' | 'world' | 'values'> {
  contracts: readonly Contract[]
  /** Default: `'served'`. */
  pictures?: PictureSource
}

/** One version of the contracts and mocks, ready to serve. A reload makes a new one. */
export interface LoadedApi {
  readonly catalog: Catalog
  readonly layers: MockLayers
  readonly engine: WorldEngine
  readonly faker: Faker
}

/** Fails for a contract, a mock or a scenario that cannot be served. */
export function loadApi(
  { contracts, mocks = [], scenarios = {}, world = {}, values, pictures = 'served' }: ApiSources,
  { alias = {}, count, scenario, locale, now }: Settings,
  warn: Warn,
): LoadedApi {
  for (const contract of contracts) checkContract(contract)
  const catalog = new Catalog(contracts, alias, warn)
  if (values) checkValues(values, catalog.operations)
  const faker = createFaker({ locale, now, values }, pictures)
  const corrections = Corrections.read(world, catalog)
  const engine = new WorldEngine(catalog.operations, faker, count, corrections)
  const layers = new MockLayers(catalog, engine.model, [mocks].flat(), scenarios, warn)
  layers.checkScenario(scenario)
  return { catalog, layers, engine, faker }
}

/** The version of the API that is being served. */
export class ApiVersions {
  private loaded: LoadedApi
  private loads = 1
  private failure: string | undefined

  constructor(first: LoadedApi) {
    this.loaded = first
  }

  get current(): LoadedApi {
    return this.loaded
  }

  /** How often a version was loaded. */
  get revision(): number {
    return this.loads
  }

  /** Why the last reload failed, while the last good version is still served. */
  get loadError(): string | undefined {
    return this.failure
  }

  replace(next: LoadedApi): void {
    this.loaded = next
    this.loads++
    this.failure = undefined
  }

  reportFailure(reason: string): void {
    this.failure = reason
  }
}
