import { Hono } from 'hono'
import { applyMockDashOptions } from '../../compat/server/options.js'
import type { Contract, DefinitionIn } from '../../contract/contract.js'
import { findOperation, selectOperations, type Target } from '../../contract/targets.js'
import type { World } from '../../world/index.js'
import { worldIn } from '../data/world.js'
import { send } from '../http/send.js'
import {
  type RecordedCall,
  recordedCalls,
  type WaitOptions,
  waitForCall,
} from '../journal/recorded-calls.js'
import type { MessageArguments } from '../mocks/stream-types.js'
import type { Mock } from '../mocks/types.js'
import { checkForced } from '../resolvers/forced.js'
import type { RpcRequestOptions } from '../rpc/direct.js'
import { Runtime } from '../runtime/runtime.js'
import { checkPortless } from '../state/check-options.js'
import type { MockServerOptions } from '../state/options.js'
import type { Conditions, Forced } from '../steering/conditions.js'
import { emit } from '../streams/emit.js'
import { dispatch } from './dispatch.js'
import { noSuchPath } from './unmatched.js'

/** The definition that a target stands for, where the types can tell. */
export type Resolved<Api, Given> = Given extends keyof Api
  ? Api[Given]
  : Given extends string
    ? unknown
    : Given

export type TargetOf<Api> = (keyof Api & string) | (string & {}) | object

/** A mock server. An operation is named by its definition, its name in the contract, or its route: `'GET /pets/:id'`. */
export interface MockServer<Api = Contract> {
  /** The Hono app, to mount in another. */
  readonly app: Hono
  /** The records behind the endpoints, as requests without a scope see them. */
  readonly world: World<Api>
  /** Answers a request with no socket. Takes what the global `fetch` takes, and what a server passes to a handler. */
  fetch(input: Request | string | URL, initOrEnv?: RequestInit | object): Promise<Response>
  /** Sets a mock on this server alone. Returns what removes it. */
  mock<Given extends TargetOf<Api>>(
    target: Given,
    mock: NoInfer<Mock<Resolved<Api, Given>, unknown, Api>>,
    options?: { once?: boolean },
  ): () => void
  /** Forces an answer or a fault on an operation, or on all that fit a pattern. Returns what clears it. */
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
  /** Answers an RPC message, given as JSON text or as data, in the same form. A notification gives nothing. */
  request(message: string, options?: RpcRequestOptions): Promise<string | undefined>
  request(message: unknown, options?: RpcRequestOptions): Promise<unknown>
  /** Forgets the mocks and faults that were set at run time, the journal and all writes. */
  reset(): void
  /** Ends open streams and sockets. */
  close(): Promise<void>
  [Symbol.asyncDispose](): Promise<void>
  /** Defined only with mock-dash's `createNodeWebSocket` option. */
  readonly injectWebSocket: ((server: object) => void) | undefined
}

function force(runtime: Runtime, target: Target, forced: Forced): () => void {
  const { catalog, scopes } = runtime
  const operations =
    typeof target === 'string'
      ? selectOperations(catalog, target)
      : [findOperation(catalog, target)]
  for (const operation of operations) checkForced(operation, forced)
  for (const { key } of operations) scopes.shared.forced.set(key, forced)
  return () => {
    for (const { key } of operations)
      if (scopes.shared.forced.get(key) === forced) scopes.shared.forced.delete(key)
  }
}

/** A `RequestInit` has nothing that a runtime's bindings have, so one argument can be either. */
function toRequest(input: Request | string | URL, init?: object): Request {
  const isInit =
    !!init && ('method' in init || 'headers' in init || 'body' in init || 'signal' in init)
  if (typeof input === 'string' || input instanceof URL)
    return new Request(new URL(input, 'http://localhost'), init)
  return isInit ? new Request(input, init as RequestInit) : input
}

/** The public face of a runtime. */
export function serverFor<Api>(runtime: Runtime): MockServer<Api> {
  const app = new Hono()
  const injectWebSocket = applyMockDashOptions(app, runtime.options)
  app.all('*', (context, next): Response | Promise<Response> => {
    const answering = dispatch(runtime, context)
    if (!(answering instanceof Promise)) return answering
    return answering.then(
      async (response): Promise<Response> => response ?? next().then(() => context.res),
    )
  })
  app.notFound((context) => {
    const exchange = { runtime, context, began: performance.now() }
    return send(exchange, noSuchPath(exchange))
  })
  const find = (target: Target): string => findOperation(runtime.catalog, target).key
  const close = async (): Promise<void> => runtime.close()
  return {
    app,
    world: worldIn(runtime, runtime.scopes.shared),
    injectWebSocket,
    fetch: async (input, initOrEnv) => app.fetch(toRequest(input, initOrEnv), initOrEnv),
    mock: (target, mock, { once = false } = {}) =>
      runtime.serverMocks.add(find(target), mock, once),
    force: (target, forced) => force(runtime, target, forced),
    configure: (conditions) => runtime.configure(runtime.scopes.shared, conditions),
    calls: (target) => recordedCalls(runtime, target && find(target)),
    waitForCall: async (target, options) =>
      waitForCall(runtime, findOperation(runtime.catalog, target), options),
    emit: (stream, ...message) => emit(runtime, findOperation(runtime.catalog, stream), message),
    request: async (message: unknown, options) =>
      (await import('../rpc/direct.js')).answerDirectly(
        runtime,
        message,
        options,
      ) as Promise<never>,
    reset: () => runtime.reset(),
    close,
    [Symbol.asyncDispose]: close,
  }
}

/**
 * Makes a mock server without a port, for one contract or several.
 *
 * @example
 * const server = createMockServer(api)
 * const response = await server.fetch('/pets/7')
 */
export function createMockServer<Api extends Contract>(
  contract: Api | readonly Api[],
  options: MockServerOptions = {},
): MockServer<Api> {
  checkPortless(options)
  return serverFor(new Runtime(Array.isArray(contract) ? contract : [contract], { ...options }))
}
