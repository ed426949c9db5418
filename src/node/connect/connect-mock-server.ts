import type { Claims } from '../../contract/index.js'
import {
  Catalog,
  type Contract,
  ContractError,
  type DefinitionIn,
  definitionIn,
  findOperation,
  type Target,
} from '../../contract/index.js'
import { mapValues } from '../../objects.js'
import { encodeHeaderValue } from '../../protocols/index.js'
import type { Conditions, Forced, MessageOf, Ping, Resolved, TargetOf } from '../../server/index.js'
import {
  CONTROL_PATH,
  ControlClient,
  DEFAULT_TIMEOUT_MS,
  isCallOf,
  type RecordedCall,
  SCOPE_NAME,
  toRecordedCall,
  type UserToSignIn,
  type WaitOptions,
} from '../../server/index.js'
import { type ConnectedWorld, connectWorld } from './connect-world.js'

export interface ConnectOptions<Api = Contract> {
  /**
   * The server's contract. It types names, calls and messages, and lets an RPC call be named by its
   * definition.
   */
  contract?: Api
  /**
   * Keeps all that this client does and sees apart from other scopes. Default: the shared scope.
   */
  scope?: string
  /** What start-up printed, for a server that is not on loopback. */
  token?: string
}

type Defined<Api, Given> = DefinitionIn<Resolved<Api, Given>>

/** A mock server in another process. Its methods are those of `MockServer`, made async. */
export interface ConnectedMockServer<Api = Contract> {
  readonly url: string
  /**
   * What puts a request in this client's scope, as in `page.setExtraHTTPHeaders(server.headers)`.
   */
  readonly headers: Record<string, string>
  /** The records behind the endpoints, as this client's scope sees them. */
  readonly world: ConnectedWorld<Api>
  ping(): Promise<Ping>
  /**
   * Forces an answer or a fault on an operation, or on all that fit a pattern. Gives what clears
   * it.
   */
  force(target: TargetOf<Api>, forced: Forced): Promise<() => Promise<void>>
  /**
   * Sets the scenario, the delay or the error rate. An undefined value goes back to the default.
   */
  configure(conditions: Conditions): Promise<void>
  /** The calls so far, oldest first, as JSON and with credentials masked. */
  calls<Given extends TargetOf<Api> = string>(
    target?: Given,
  ): Promise<RecordedCall<Defined<Api, Given>>[]>
  /** The first call that no earlier wait of this client has had, now or when it comes. */
  waitForCall<Given extends TargetOf<Api>>(
    target: Given,
    options?: WaitOptions<Defined<Api, Given>>,
  ): Promise<RecordedCall<Defined<Api, Given>>>
  /** Sends a message to the clients of a stream or subscription, and says how many there were. */
  emit<Given extends TargetOf<Api>>(
    stream: Given,
    message: NoInfer<MessageOf<Defined<Api, Given>>>,
  ): Promise<number>
  /** The headers that make a request that of a user in this scope. They include `headers`. */
  signIn(user?: UserToSignIn): Promise<Record<string, string>>
  /** Signs a JWT that the server will verify. */
  token(claims?: Claims): Promise<string>
  /** Forgets what was set, called and written in this scope; without a scope, in all. */
  reset(): Promise<void>
}

/** Turns a definition into text that the server knows it by. */
function namerFor(contract: Contract | undefined): (target: Target) => string {
  let catalog: Catalog | undefined
  return (target) => {
    if (typeof target === 'string') return target
    const definition = definitionIn(target) ?? target
    if (!contract && 'method' in definition && 'path' in definition) {
      return `${definition.method} ${definition.path}`
    }
    if (!contract) {
      throw new ContractError(
        'An RPC call does not know its name. Give the name, or connect with { contract }',
      )
    }
    catalog ??= new Catalog([contract], {}, () => {})
    return findOperation(catalog, target).name
  }
}

/**
 * @param awaited The entries that earlier waits have had, by time too, since a restarted server
 * counts anew.
 */
async function waitForCall<Definition>(
  control: ControlClient,
  awaited: Set<string>,
  route: string,
  { timeout = DEFAULT_TIMEOUT_MS, where }: WaitOptions<Definition> = {},
): Promise<RecordedCall<Definition>> {
  const signal = AbortSignal.timeout(timeout)
  try {
    for await (const entry of control.follow({ query: { route }, signal })) {
      const mark = `${entry.id} ${entry.time}`
      const call = toRecordedCall<Definition>(entry)
      if (!isCallOf(entry) || awaited.has(mark) || (where && !where(call))) continue
      awaited.add(mark)
      return call
    }
  } catch (error) {
    throw signal.aborted ? new Error(`${route} was not called within ${timeout} ms`) : error
  }
  throw new Error(`The server closed before ${route} was called`)
}

/**
 * Steers a mock server in another process, through its control API.
 *
 * @example
 * const url = 'http://127.0.0.1:4010'
 * const server = connectMockServer(url, { contract: api, scope: testInfo.testId })
 * await page.setExtraHTTPHeaders(server.headers)
 * await server.force('getPet', { status: 404 })
 */
export function connectMockServer<Api extends Contract = Contract>(
  url: string | URL,
  { contract, scope, token }: ConnectOptions<Api> = {},
): ConnectedMockServer<Api> {
  if (!/^https?:\/\/./.test(`${url}`)) {
    throw new TypeError(`"${url}" must be a URL such as http://127.0.0.1:4010`)
  }
  const base = `${url}`.replace(/\/(__mockdash\/?)?$/, '')
  // A test's title makes a good scope, but a header cannot hold every title.
  const headers: Record<string, string> = scope ? { [SCOPE_NAME]: encodeHeaderValue(scope) } : {}
  const control = new ControlClient(base + CONTROL_PATH, {
    ...headers,
    ...(token && { authorization: `Bearer ${token}` }),
  })
  const nameOf = namerFor(contract)
  const awaited = new Set<string>()
  return {
    url: base,
    headers,
    world: connectWorld(control),
    ping: () => control.call('GET /ping'),
    async force(target, body) {
      const params = { route: nameOf(target) }
      await control.call('PUT /forced/:route', { params, body })
      return () => control.call('DELETE /forced/:route', { params })
    },
    async configure(conditions) {
      await control.call('PATCH /conditions', {
        body: mapValues({ ...conditions }, (value) => value ?? null),
      })
    },
    async calls(target) {
      const entries = await control.call('GET /journal', {
        query: { route: target && nameOf(target) },
      })
      return entries.filter((entry) => isCallOf(entry)).map((entry) => toRecordedCall(entry))
    },
    waitForCall: async (target, options) => waitForCall(control, awaited, nameOf(target), options),
    emit: async (stream, body) =>
      (await control.call('POST /emit/:route', { params: { route: nameOf(stream) }, body }))
        .clients,
    async signIn(user) {
      const signedIn = await control.call('POST /sign-in', { body: { user } })
      return { ...headers, ...signedIn.headers }
    },
    token: async (body = {}) => (await control.call('POST /token', { body })).token,
    reset: () => control.call('POST /reset'),
  }
}
