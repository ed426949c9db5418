import { Hono } from 'hono'
import type { Catalog, Contract, DefinitionIn, Operation } from '../../contract/index.js'
import { findOperation, selectOperations, type Target } from '../../contract/index.js'
import type { World } from '../../world/index.js'
import type { UserToSignIn } from '../auth/sign-in.js'
import { checkForced } from '../conditions/check-forced.js'
import type { Conditions, Forced } from '../conditions/conditions.js'
import { worldOfScope } from '../data/world.js'
import { send } from '../http/send.js'
import {
  type RecordedCall,
  recordedCalls,
  type WaitOptions,
  waitForCall,
} from '../journal/recorded-calls.js'
import type { MessageArguments } from '../mocks/stream-types.js'
import type { Mock } from '../mocks/types.js'
import type { Exposure } from '../request/exposure.js'
import { PORTLESS_ORIGIN } from '../request/own-address.js'
import type { RpcRequestOptions } from '../rpc/direct.js'
import type { Runtime } from '../runtime/runtime.js'
import type { Scope } from '../state/scopes.js'
import { emit } from '../streams/emit.js'
import { createDispatcher } from './dispatch.js'
import { noSuchPath } from './unmatched.js'

/** The definition that a target stands for, where the types can tell. */
export type Resolved<Api, Given> = Given extends keyof Api
  ? Api[Given]
  : Given extends string
    ? unknown
    : Given

export type TargetOf<Api> = (keyof Api & string) | (string & {}) | object

/**
 * A mock server. An operation is named by its definition, its name in the contract, or its route:
 * `'GET /pets/:id'`.
 */
export interface MockServer<Api = Contract> {
  /** The Hono app, to mount in another. */
  readonly app: Hono
  /** The records behind the endpoints, as requests without a scope see them. */
  readonly world: World<Api>
  /**
   * Answers a request with no socket. Takes what the global `fetch` takes, and what a server passes
   * to a handler.
   */
  fetch(input: Request | string | URL, initOrEnv?: RequestInit | object): Promise<Response>
  /** Sets a mock on this server alone. Returns what removes it. */
  mock<Given extends TargetOf<Api>>(
    target: Given,
    mock: NoInfer<Mock<Resolved<Api, Given>, unknown, Api>>,
    options?: { once?: boolean },
  ): () => void
  /**
   * Forces an answer or a fault on an operation, or on all that fit a pattern. Returns what clears
   * it.
   */
  force(target: TargetOf<Api>, forced: Forced): () => void
  /** Sets the scenario, the delay or the error rate. */
  configure(conditions: Conditions): void
  /** The calls so far, oldest first: of one operation, or of all. */
  calls<Given extends TargetOf<Api> = string>(
    target?: Given,
  ): RecordedCall<DefinitionIn<Resolved<Api, Given>>>[]
  /** The first call that no earlier wait has had, now or when it comes. */
  waitForCall<Given extends TargetOf<Api>>(
    target: Given,
    options?: WaitOptions<DefinitionIn<Resolved<Api, Given>>>,
  ): Promise<RecordedCall<DefinitionIn<Resolved<Api, Given>>>>
  /** Sends a message to every client of a stream or subscription, and says how many there were. */
  emit<Given extends TargetOf<Api>>(
    stream: Given,
    ...message: MessageArguments<DefinitionIn<Resolved<Api, NoInfer<Given>>>>
  ): number
  /**
   * Answers an RPC message, given as JSON text or as data, in the same form. A notification gives
   * nothing.
   */
  request(message: string, options?: RpcRequestOptions): Promise<string | undefined>
  request(message: unknown, options?: RpcRequestOptions): Promise<unknown>
  /**
   * The headers that make a request that of a user, who is made if there is none with that login.
   * Default: the user that a caller without a credential is.
   */
  signIn(user?: UserToSignIn): Promise<Record<string, string>>
  /** Forgets the mocks and faults that were set at run time, the journal and all writes. */
  reset(): void
  /** Ends open streams and sockets. */
  close(): Promise<void>
  [Symbol.asyncDispose](): Promise<void>
  /** Defined only with mock-dash's `createNodeWebSocket` option. */
  readonly injectWebSocket: ((server: object) => void) | undefined
}

function force(catalog: Catalog, scope: Scope, target: Target, forced: Forced): () => void {
  const operations =
    typeof target === 'string'
      ? selectOperations(catalog, target)
      : [findOperation(catalog, target)]
  for (const operation of operations) checkForced(operation, forced)
  const undos = operations.map(({ key }) => scope.force(key, forced))
  return () => {
    for (const undo of undos) undo()
  }
}

/** A `RequestInit` has nothing that a runtime's bindings have, so one argument can be either. */
function toRequest(input: Request | string | URL, init?: object): Request {
  const isInit =
    !!init && ('method' in init || 'headers' in init || 'body' in init || 'signal' in init)
  if (typeof input === 'string' || input instanceof URL) {
    return new Request(new URL(input, PORTLESS_ORIGIN), init)
  }
  return isInit ? new Request(input, init as RequestInit) : input
}

function addRoutes(app: Hono, runtime: Runtime, exposure: Exposure | undefined): void {
  const dispatch = createDispatcher(runtime, exposure)
  app.all('*', (context, next): Response | Promise<Response> => {
    const answering = dispatch(context)
    if (!(answering instanceof Promise)) return answering
    return answering.then(async (response) => {
      if (response) return response
      // An app around this one may know the path.
      await next()
      return context.res
    })
  })
  app.notFound((context) => {
    const exchange = { runtime, exposure, context, began: performance.now() }
    return send(exchange, noSuchPath(exchange))
  })
}

/** The public face of a runtime. */
export function mockServerFor<Api>(
  runtime: Runtime,
  exposure: Exposure | undefined,
): MockServer<Api> {
  const { api, state, calls, plugins } = runtime
  const { shared } = state.scopes
  const app = new Hono()
  const injectWebSocket = plugins.map((plugin) => plugin.setUpApp?.(app)).find(Boolean)
  addRoutes(app, runtime, exposure)
  const find = (target: Target): Operation => findOperation(api.current.catalog, target)
  const close = async (): Promise<void> => state.close()
  return {
    app,
    world: worldOfScope(() => calls.worldIn(shared, exposure?.origin)),
    injectWebSocket,
    fetch: async (input, initOrEnv) => app.fetch(toRequest(input, initOrEnv), initOrEnv),
    mock: (target, mock, { once = false } = {}) =>
      state.serverMocks.add(find(target).key, mock, once),
    force: (target, forced) => force(api.current.catalog, shared, target, forced),
    configure: (conditions) => shared.configure(conditions, api.current.layers),
    calls: (target) => recordedCalls(state.journal, target && find(target).key),
    waitForCall: async (target, options) =>
      waitForCall(state.journal, state.onClose, find(target), options),
    emit: (stream, ...message) => emit(state.channels, find(stream), message),
    async request(message: unknown, options) {
      const { answerDirectly } = await import('../rpc/direct.js')
      return answerDirectly(runtime, message, options) as Promise<never>
    },
    async signIn(user) {
      const { headersFor } = await import('../auth/sign-in.js')
      return headersFor(calls.worldIn(shared), runtime.settings, user)
    },
    reset: () => state.reset(),
    close,
    [Symbol.asyncDispose]: close,
  }
}
