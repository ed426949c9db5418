import type { Catalog, Operation } from '../../contract/index.js'
import { ContractError, findOperation, selectOperations } from '../../contract/index.js'
import { messageOf } from '../../errors.js'
import { SourceError } from '../../source-error.js'
import { checkFixtures, type FixtureSet, type Model } from '../../world/index.js'
import { checkForced } from '../conditions/check-forced.js'
import type { Forced } from '../conditions/conditions.js'
import { BUILT_IN_SCENARIOS } from '../conditions/scenarios.js'
import { checkKeys } from '../validation/check-keys.js'
import type { HookContext, Mocks, MocksOptions } from './define-mocks.js'
import { isForOtherContract } from './served-mocks.js'

export type Hook = (context: HookContext, detail?: unknown) => unknown

const HOOK_NAMES = ['before', 'after', 'onError'] as const
const OPTION_NAMES = [...HOOK_NAMES, 'setup', 'authenticate', 'authorize', 'data', 'force']
export type HookName = (typeof HOOK_NAMES)[number]

/**
 * One `defineMocks`, bound to the operations that its keys name. Every map goes by operation key.
 */
export class MockLayer {
  readonly mocks = new Map<string, unknown>()
  readonly forced = new Map<string, Forced>()
  readonly hooks: Record<HookName, Map<string, Hook[]>> = {
    before: new Map(),
    after: new Map(),
    onError: new Map(),
  }
  readonly options: MocksOptions
  /** Fixtures by resource name. */
  readonly data: FixtureSet
  private built: Promise<unknown> | undefined

  constructor(
    private readonly catalog: Catalog,
    model: Model,
    private readonly given: Mocks,
  ) {
    if (given?.kind !== 'mocks') {
      throw new ContractError(
        'mocks and scenarios take what defineMocks gives. For a folder of them, use mocksPath.',
      )
    }
    this.options = given.options as MocksOptions
    try {
      checkKeys(this.options, OPTION_NAMES, 'is no option')
      this.bindMocks(given.handlers, '')
      this.data = checkFixtures(model, this.options.data ?? {})
      for (const name of HOOK_NAMES) this.bindHooks(name)
      this.bindForced()
    } catch (error) {
      // It names its file already.
      if (error instanceof SourceError) throw error
      throw new ContractError(`${given.origin ?? 'defineMocks'}: ${messageOf(error)}`, {
        cause: error,
      })
    }
  }

  /** What `setup` gives. It runs once, on first use. */
  services(): Promise<unknown> {
    this.built ??= (async () => this.options.setup?.())()
    return this.built
  }

  private bindMocks(handlers: object, prefix: string): void {
    const { operations } = this.catalog
    for (const [key, mock] of Object.entries(handlers)) {
      const name = prefix + key
      const isOperation = operations.some((operation) => operation.name === name)
      const isNamespace =
        !isOperation && operations.some((operation) => operation.name.startsWith(`${name}.`))
      if (isNamespace) {
        this.bindMocks(mock, `${name}.`)
      } else if (!isOperation && OPTION_NAMES.includes(name)) {
        throw new Error(`"${name}" is an option. Put it in the argument after the mocks.`)
      } else {
        this.mocks.set(this.operationNamed(name).key, mock)
      }
    }
  }

  private bindForced(): void {
    for (const [pattern, forced] of Object.entries(this.options.force ?? {})) {
      for (const operation of selectOperations(this.catalog, pattern)) {
        checkForced(operation, forced)
        this.forced.set(operation.key, forced)
      }
    }
  }

  /** The contract's own definition decides, since two sources may use one name. */
  private operationNamed(name: string): Operation {
    const own = (this.given.contract as Record<string, unknown> | undefined)?.[name]
    if (Object(own).kind === 'service') {
      throw new Error(
        `The service "${name}" is not served. Add its file to the sources, or take its mocks out.`,
      )
    }
    return findOperation(this.catalog, own && typeof own === 'object' ? own : name)
  }

  private bindHooks(name: HookName): void {
    const given = this.options[name] ?? {}
    const bound = this.hooks[name]
    const byPattern = typeof given === 'function' ? { '*': given } : given
    for (const [pattern, hook] of Object.entries<Hook>(byPattern)) {
      for (const { key } of selectOperations(this.catalog, pattern)) {
        bound.set(key, [...(bound.get(key) ?? []), hook])
      }
    }
  }
}

/** A server's mocks and scenarios. */
export class MockLayers {
  private readonly base: MockLayer[]
  private readonly byScenario = new Map<string, MockLayer[]>()

  constructor(
    catalog: Catalog,
    model: Model,
    mocks: readonly Mocks[],
    scenarios: Readonly<Record<string, Mocks>>,
    warn: (message: string) => void,
  ) {
    const isUsed = (given: Mocks): boolean => {
      if (!isForOtherContract(catalog, given)) return true
      warn(`${given.origin} is left out, since its contract is not served.`)
      return false
    }
    this.base = mocks
      .filter(isUsed)
      .map((given) => new MockLayer(catalog, model, given))
      .reverse()
    for (const [name, given] of Object.entries(scenarios)) {
      if (!isUsed(given)) continue
      this.byScenario.set(name, [new MockLayer(catalog, model, given), ...this.base])
    }
  }

  /** The layers under a scenario, topmost first. */
  inForce(scenario: string | undefined): readonly MockLayer[] {
    return (scenario && this.byScenario.get(scenario)) || this.base
  }

  scenarioNames(): string[] {
    return [...new Set([...this.byScenario.keys(), ...BUILT_IN_SCENARIOS.keys()])]
  }

  /** The empty name stands for no scenario. */
  checkScenario(
    name: string | undefined,
    fail: (message: string) => Error = (message) => new ContractError(message),
  ): void {
    const known = this.scenarioNames()
    if (name && !known.includes(name)) {
      throw fail(`There is no scenario "${name}". Known: ${known.join(', ')}.`)
    }
  }
}
