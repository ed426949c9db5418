import type { RpcMount, RpcOperation, RpcProtocol } from '../../contract/index.js'
import { messageOf } from '../../errors.js'
import { nearest } from '../../names/index.js'
import { isRecord } from '../../objects.js'
import { valueAtAddress } from '../../own-urls.js'
import type { RpcFailure, RpcRequest, ServerCodec } from '../../protocols/index.js'
import { encodeJson, SERVER_CODECS } from '../../protocols/index.js'
import { longIntegers } from '../../schema/index.js'
import { type Preferences, readPreferences } from '../conditions/preferences.js'
import type { Answer, Call, Connection } from '../pipeline/call.js'
import { NO_ANSWER } from '../pipeline/call.js'
import { failure } from '../pipeline/failure.js'
import { requestHeaders, targetOf } from '../request/context.js'
import type { Runtime } from '../runtime/runtime.js'
import { LIMITS } from '../validation/limits.js'
import { readEnvelope } from '../validation/read-json.js'
import { encodeFrame } from './encode-frame.js'
import { decodeParams } from './params.js'
import type { SessionReply } from './reply.js'
import { joinReplies, malformed, toRpcFailure } from './reply.js'
import { type PushConnection, Subscriptions } from './subscriptions.js'

/** The parts of a server that RPC uses. */
export type RpcRuntime = Pick<Runtime, 'api' | 'state' | 'calls' | 'pipeline'>

let connections = 0

/** One client's calls to the services of one protocol, over whatever carries them. */
export class RpcSession {
  readonly codec: ServerCodec
  private readonly id = ++connections
  private readonly preferences: Preferences
  private readonly subscriptions: Subscriptions | undefined

  /** @param serves Picks the mounts, anew for each call, since a reload replaces them. */
  constructor(
    private readonly runtime: RpcRuntime,
    private readonly connection: Connection,
    private readonly protocol: RpcProtocol,
    private readonly serves: (mount: RpcMount) => boolean,
    pushConnection?: PushConnection,
  ) {
    this.codec = SERVER_CODECS[protocol]
    this.preferences = readPreferences(connection.context)
    this.subscriptions = pushConnection && new Subscriptions(this.codec, pushConnection)
  }

  /** Never rejects. */
  async answer(text: string, pathName?: string): Promise<SessionReply> {
    let message: unknown
    try {
      message = text || !pathName ? readEnvelope(text) : undefined
    } catch (error) {
      return this.refuse({}, { kind: 'unparsable', status: 400, message: messageOf(error) })
    }
    if (!this.codec.batches || !Array.isArray(message)) return this.answerOne(message, pathName)
    if (!message.length || message.length > LIMITS.batchCalls) {
      return this.refuse({}, malformed(`A batch must hold from 1 to ${LIMITS.batchCalls} calls`))
    }
    return joinReplies(await Promise.all(message.map((one) => this.answerOne(one))))
  }

  async call(request: RpcRequest, isHandshake = false): Promise<SessionReply> {
    if (request.method === 'rpc.unsubscribe' && this.protocol === 'jsonrpc') {
      return this.unsubscribe(request)
    }
    const operation = this.find(request.method)
    if (!operation) return this.refuseUnknown(request)
    const began = performance.now()
    const { calls, pipeline, state } = this.runtime
    let call: Call<RpcOperation> | undefined
    let startSubscriptions: SessionReply['startSubscriptions']
    let answer: Answer
    try {
      const scope = state.scopes.of(this.connection.context)
      const created = calls.create(operation, this.connection, scope, this.preferences)
      created.isHandshake = isHandshake
      call = created
      answer = await pipeline.run(created, () => {
        const given = decodeParams(operation.definition, request.params)
        const params = longIntegers.unmarkValue(given, operation.definition.params)
        if (operation.definition.stream) {
          startSubscriptions = this.subscribe(request, created, params)
        }
        return { params }
      })
    } catch (error) {
      answer = failure(error, operation.name)
    }
    // endpoint-libs keeps one subscription for a method on a connection.
    if (startSubscriptions && answer.status < 300 && this.protocol === 'endpoint-libs') {
      this.subscriptions?.endEarlier(request)
    }
    if (call) answer = { ...answer, value: valueAtAddress(call.address(), answer.value) }
    const text = this.encode(request, answer, operation)
    this.record({ ...answer, text }, operation.callName, performance.now() - began, call)
    return { text, status: answer.status, headers: answer.headers, startSubscriptions }
  }

  /** Refuses what never reached an operation. */
  refuse(request: Partial<RpcRequest>, failed: RpcFailure): SessionReply {
    const isNotification = request.method !== undefined && request.id === undefined
    const text = isNotification ? undefined : encodeFrame(this.errorFrame(request, failed))
    this.record(
      { status: failed.status, source: 'refused', reason: failed.message, text },
      request.method,
      0,
    )
    return { text, status: failed.status }
  }

  operations(): RpcOperation[] {
    return this.mounts().flatMap(({ byName }) => [...byName.values()])
  }

  close(): void {
    this.subscriptions?.end(() => true)
  }

  private answerOne(message: unknown, pathName?: string): SessionReply | Promise<SessionReply> {
    const request = this.codec.read(message, pathName)
    if (!('malformed' in request)) return this.call(request)
    return this.refuse({ id: request.id }, malformed(request.malformed))
  }

  /** Gives nothing for a notification, and for a call that was dropped. */
  private encode(request: RpcRequest, answer: Answer, operation: RpcOperation): string | undefined {
    if (request.id === undefined || answer.status === NO_ANSWER) return undefined
    if (answer.status < 300) {
      const result = longIntegers.markValue(answer.value, operation.definition.response)
      return encodeFrame(this.codec.result(request, result))
    }
    return encodeFrame(this.errorFrame(request, toRpcFailure(answer), operation))
  }

  private unsubscribe(request: RpcRequest): SessionReply {
    const { params, id } = request
    const wanted = isRecord(params) ? params.subscription : [params].flat()[0]
    const ended = this.subscriptions?.end((open) => open.id === wanted) ?? false
    const text = id === undefined ? undefined : encodeFrame(this.codec.result(request, ended))
    return { status: 200, text }
  }

  private mounts(): RpcMount[] {
    return this.runtime.api.current.catalog.mounts.filter(
      (mount) => mount.service.protocol === this.protocol && this.serves(mount),
    )
  }

  private find(method: string | number): RpcOperation | undefined {
    return this.mounts()
      .map(({ byName, byCode }) =>
        typeof method === 'number' ? byCode.get(method) : byName.get(method),
      )
      .find(Boolean)
  }

  private refuseUnknown(request: RpcRequest): SessionReply {
    const names = this.operations().map(({ callName }) => callName)
    const hint =
      typeof request.method === 'string'
        ? ` Nearest: ${nearest(request.method, names).join(', ')}`
        : ''
    return this.refuse(request, {
      kind: 'unknown-method',
      status: 404,
      message: `There is no method ${request.method}.${hint}`,
    })
  }

  /**
   * Gives the call its channel, which is closed at once where nothing could or should be pushed.
   */
  private subscribe(request: RpcRequest, call: Call, params: unknown): (() => void) | undefined {
    call.channel = this.runtime.state.openChannel(call)
    const isUnsubscribing =
      this.protocol === 'endpoint-libs' && isRecord(params) && params.unsub === true
    if (isUnsubscribing) this.subscriptions?.end(({ method }) => method === request.method)
    else if (this.subscriptions && request.id !== undefined && !this.connection.signal().aborted) {
      return this.subscriptions.add(request, call.channel)
    }
    call.channel.close()
    return undefined
  }

  private errorFrame(
    request: Partial<RpcRequest>,
    failed: RpcFailure,
    operation?: RpcOperation,
  ): unknown {
    const service = operation?.service ?? this.mounts()[0]?.service
    const errors = { ...operation?.definition.errors, ...service?.errors }
    return this.codec.error(request, failed, {
      connectionId: this.id,
      errorStyle: service?.errorStyle,
      errors,
    })
  }

  private record(
    answer: Answer,
    method: string | number | undefined,
    durationMs: number,
    call?: Call,
  ): void {
    const { context } = this.connection
    const { status, source, reason, warning, issues, text, value, stack } = answer
    const { journal, scopes } = this.runtime.state
    journal.add({
      kind: 'call',
      scope: (call?.scope ?? scopes.of(context)).name,
      method: 'RPC',
      url: `${targetOf(context)} ${method ?? ''}`.trim(),
      name: call?.operation.name,
      key: call?.operation.key,
      headers: requestHeaders(context),
      inputs: call?.inputs,
      text: status === 200 ? encodeJson(value) : text,
      reason: reason ?? warning,
      notes: answer.notes,
      status,
      source,
      issues,
      stack,
      durationMs,
    })
  }
}
