import type { RpcMount, RpcOperation } from '../../contract/operation.js'
import type { RpcProtocol } from '../../contract/service.js'
import { messageOf } from '../../errors.js'
import { nearest } from '../../names/nearest.js'
import { isRecord } from '../../objects.js'
import { encodeJson } from '../../protocols/json.js'
import { easyRpcServer } from '../../protocols/rpc/easyrpc-server.js'
import { endpointLibsServer } from '../../protocols/rpc/endpoint-libs-server.js'
import { jsonRpcServer } from '../../protocols/rpc/jsonrpc-server.js'
import { pathServer } from '../../protocols/rpc/path-server.js'
import { isRpcError } from '../../protocols/rpc/rpc-error.js'
import type { RpcFailure, RpcRequest, ServerCodec } from '../../protocols/rpc/server-codec.js'
import type { Answer, Call, Connection } from '../pipeline/call.js'
import { Channel } from '../pipeline/channel.js'
import { failure, runCall } from '../pipeline/run-call.js'
import { bindingsOf, targetOf } from '../request/context.js'
import type { Runtime } from '../runtime/runtime.js'
import { type Preferences, readPreferences } from '../steering/preferences.js'
import { LIMITS } from '../validation/limits.js'
import { readJson } from '../validation/read-json.js'
import { decodeParams } from './params.js'
import { type Outlet, Subscriptions } from './subscriptions.js'

export const CODECS: Record<RpcProtocol, ServerCodec> = {
  jsonrpc: jsonRpcServer,
  'endpoint-libs': endpointLibsServer,
  easyrpc: easyRpcServer,
  path: pathServer,
}

/** What answers one message. */
export interface RpcReply {
  /** Absent for a notification. */
  text?: string
  /** HTTP's; 0 where the connection was dropped. */
  status: number
  headers?: Record<string, string>
  /** To call once `text` is sent. */
  startSubscriptions?(): void
}

function failureOf({ status, reason = 'The call failed', issues, error }: Answer): RpcFailure {
  if (isRpcError(error))
    return { kind: 'business', status, message: reason, code: error.code, data: error.data }
  return {
    kind: status === 400 && issues ? 'invalid-params' : 'other',
    status,
    message: reason,
    issues,
  }
}

let connections = 0

/** One client's calls to the services of one protocol, over whatever carries them. */
export class RpcSession {
  readonly codec: ServerCodec
  private readonly id = ++connections
  private readonly preferences: Preferences
  private readonly subscriptions: Subscriptions | undefined

  /** @param serves Picks the mounts, anew for each call, since a reload replaces them. */
  constructor(
    private readonly runtime: Runtime,
    private readonly connection: Connection,
    private readonly protocol: RpcProtocol,
    private readonly serves: (mount: RpcMount) => boolean,
    outlet?: Outlet,
  ) {
    this.codec = CODECS[protocol]
    this.preferences = readPreferences(connection.context)
    this.subscriptions = outlet && new Subscriptions(this.codec, outlet)
  }

  /** Never rejects. */
  async answer(text: string, pathName?: string): Promise<RpcReply> {
    let message: unknown
    try {
      message = text || !pathName ? readJson(text) : undefined
    } catch (error) {
      return this.refuse({}, { kind: 'unparsable', status: 400, message: messageOf(error) })
    }
    if (!this.codec.batches || !Array.isArray(message)) return this.answerOne(message, pathName)
    if (!message.length || message.length > LIMITS.batchCalls) {
      return this.refuse(
        {},
        {
          kind: 'malformed',
          status: 400,
          message: `A batch must hold from 1 to ${LIMITS.batchCalls} calls`,
        },
      )
    }
    const replies = await Promise.all(message.map((one) => this.answerOne(one)))
    const texts = replies.flatMap((reply) => reply.text ?? [])
    const startSubscriptions = (): void => {
      for (const reply of replies) reply.startSubscriptions?.()
    }
    const status = replies.some((reply) => reply.status === 0) ? 0 : 200
    return {
      text: texts.length && status ? `[${texts.join(',')}]` : undefined,
      status,
      startSubscriptions,
    }
  }

  async call(request: RpcRequest, isHandshake = false): Promise<RpcReply> {
    const { method, params, id } = request
    if (method === 'rpc.unsubscribe' && this.protocol === 'jsonrpc') {
      const wanted = isRecord(params) ? params.subscription : [params].flat()[0]
      const ended = this.subscriptions?.end((open) => open.id === wanted) ?? false
      return {
        status: 200,
        text: id === undefined ? undefined : encodeJson(this.codec.result(request, ended)),
      }
    }
    const operation = this.find(method)
    if (!operation) return this.refuseUnknown(request)
    const began = performance.now()
    const { runtime, connection } = this
    let call: Call<RpcOperation> | undefined
    let startSubscriptions: RpcReply['startSubscriptions']
    let answer: Answer
    try {
      const created = runtime.createCall(
        operation,
        connection,
        runtime.scopeOf(connection.context),
        this.preferences,
      )
      call = Object.assign(created, { isHandshake })
      answer = await runCall(runtime, call, () => {
        const decoded = decodeParams(operation.definition, params)
        if (operation.definition.stream)
          startSubscriptions = this.subscribe(request, created, decoded)
        return { params: decoded }
      })
    } catch (error) {
      answer = failure(error, operation.name)
    }
    const body =
      answer.status < 300
        ? this.codec.result(request, answer.value)
        : this.errorFrame(request, failureOf(answer), operation)
    const text = id === undefined || answer.status === 0 ? undefined : encodeJson(body)
    this.note({ ...answer, text }, operation.callName, performance.now() - began, call)
    return { text, status: answer.status, headers: answer.headers, startSubscriptions }
  }

  /** Refuses what never reached an operation. */
  refuse(request: Partial<RpcRequest>, failed: RpcFailure): RpcReply {
    const isNotification = request.method !== undefined && request.id === undefined
    const text = isNotification ? undefined : encodeJson(this.errorFrame(request, failed))
    this.note(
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

  private answerOne(message: unknown, pathName?: string): RpcReply | Promise<RpcReply> {
    const request = this.codec.read(message, pathName)
    if (!('malformed' in request)) return this.call(request)
    return this.refuse(
      { id: request.id },
      { kind: 'malformed', status: 400, message: request.malformed },
    )
  }

  private mounts(): RpcMount[] {
    return this.runtime.catalog.mounts.filter(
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

  private refuseUnknown(request: RpcRequest): RpcReply {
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

  /** Gives the call its channel, which is closed at once where nothing could or should be pushed. */
  private subscribe(request: RpcRequest, call: Call, params: unknown): (() => void) | undefined {
    call.channel = new Channel(this.runtime, call)
    const isUnsubscribing =
      this.protocol === 'endpoint-libs' && isRecord(params) && params.unsub === true
    if (isUnsubscribing) this.subscriptions?.end(({ method }) => method === request.method)
    else if (this.subscriptions && request.id !== undefined && !this.connection.signal().aborted)
      return this.subscriptions.add(request, call.channel)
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

  private note(
    answer: Answer,
    method: string | number | undefined,
    durationMs: number,
    call?: Call,
  ): void {
    const { context } = this.connection
    const { status, source, reason, warning, issues, text, value, stack } = answer
    const entry = {
      kind: 'call' as const,
      scope: (call?.scope ?? this.runtime.scopeOf(context)).name,
      method: 'RPC',
      url: `${targetOf(context)} ${method ?? ''}`.trim(),
      name: call?.operation.name,
      key: call?.operation.key,
      headers: bindingsOf(context).incoming?.headers ?? context.req.header(),
      inputs: call?.inputs,
      text: status === 200 ? encodeJson(value) : text,
      reason: reason ?? warning,
    }
    this.runtime.journal.add({ ...entry, status, source, issues, stack, durationMs })
  }
}
