import type { Awaitable, Claims } from '../../contract/index.js'
import { type Contract, type DefinitionIn, entriesOf } from '../../contract/index.js'
import type { Fixtures } from '../../world/index.js'
import type { Forced } from '../conditions/conditions.js'
import type { BaseContext, Mock, ResultMethods } from './types.js'

export type HookContext<Services = unknown> = BaseContext<unknown, Services> &
  Pick<ResultMethods<unknown>, 'fake'>

/**
 * One hook for every operation, or hooks by name or pattern: `getPet`, `/admin/*`, `POST *`,
 * `wallet.*`.
 */
type Hooks<Hook> = Hook | Readonly<Record<string, Hook>>

/** What a caller showed. */
export type Credential =
  | { type: 'basic'; username: string; password: string }
  | { type: 'bearer'; token: string }
  | { type: 'apiKey'; name: string; key: string }

export interface MocksOptions<Services = unknown> {
  /** Builds what the mocks share, once, for `ctx.services`. */
  setup?(): Awaitable<Services>
  /** Runs before a valid call is answered. What it returns or throws is the answer instead. */
  before?: Hooks<(context: HookContext<Services>) => unknown>
  /** Runs after a success. What it returns replaces the result. */
  after?: Hooks<(context: HookContext<Services>, result: unknown) => unknown>
  /** Runs when a call is refused or throws. What it returns or throws is the answer instead. */
  onError?: Hooks<(context: HookContext<Services>, error: unknown) => unknown>
  /** Judges a credential: its claims, `false` for a 401, or nothing to leave it to the default. */
  authenticate?(
    credential: Credential,
    context: HookContext<Services>,
  ): Awaitable<Claims | boolean | undefined>
  /**
   * Judges a caller: `false` for a 403, `true` to skip the roles and scopes, or nothing to leave it
   * to them.
   */
  authorize?(context: HookContext<Services>): Awaitable<boolean | undefined>
  /**
   * Records by resource name, in place of the generated ones. What each leaves out is filled in.
   */
  data?: Fixtures
  /** Faults and fixed answers, by name or pattern. */
  force?: Readonly<Record<string, Forced>>
}

/** What `defineMocks` gives. */
export interface Mocks {
  readonly kind: 'mocks'
  readonly contract?: Contract
  readonly handlers: Readonly<Record<string, unknown>>
  readonly options: MocksOptions<never>
  /** What messages call these mocks: their file. */
  readonly origin?: string
}

type CallMocks<Endpoints, Services, Api> = {
  [Name in keyof Endpoints]?: Endpoints[Name] extends { kind: 'call' }
    ? Mock<Endpoints[Name], Services, Api>
    : CallMocks<Endpoints[Name], Services, Api>
}

type MocksFor<Api, Services> = {
  [Name in keyof Api as DefinitionIn<Api[Name]> extends { kind: 'endpoint' | 'stream' | 'service' }
    ? Name
    : never]?: Api[Name] extends {
    endpoints: infer Endpoints
  }
    ? CallMocks<Endpoints, Services, Api>
    : Mock<Api[Name], Services, Api>
}

type LooseMocks<Services> = Readonly<Record<string, Mock<unknown, Services>>>

/**
 * The first overload that is tried fixes the types of `ctx`, so it must give way early where it is
 * given options.
 */
type NoOptions<Api> = { [Name in Exclude<keyof MocksOptions, keyof Api>]?: never }

/**
 * Defines mocks that are typed by a contract.
 *
 * @example
 * export default defineMocks(api, { getPet: (ctx) => ctx.fake({ id: ctx.inputs.param.id }) })
 */
export function defineMocks<Api extends Contract | LooseMocks<unknown>>(
  contract: Api,
  mocks: MocksFor<NoInfer<Api>, unknown> & NoOptions<NoInfer<Api>>,
): Mocks
/**
 * Defines mocks by route or name, for a plain document.
 *
 * @example
 * export default defineMocks({ 'GET /pets/{id}': (ctx) => ctx.fake({ name: 'Rex' }) })
 */
export function defineMocks<Services = unknown>(
  mocks: LooseMocks<NoInfer<Services>>,
  options?: MocksOptions<Services>,
): Mocks
/** Defines mocks that are typed by a contract, with services, hooks, faults or data. */
export function defineMocks<Api extends Contract, Services = unknown>(
  contract: Api,
  mocks: MocksFor<NoInfer<Api>, NoInfer<Services>>,
  options?: MocksOptions<Services>,
): Mocks
export function defineMocks(first: object, second?: object, third?: object): Mocks {
  const [contract, handlers, options] =
    third || entriesOf(first).length ? [first, second, third] : [undefined, first, second]
  return { kind: 'mocks', contract, handlers: { ...handlers }, options: { ...options } }
}
