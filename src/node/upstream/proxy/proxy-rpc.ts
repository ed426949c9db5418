import { compareResult } from '../../../check/index.js'
import type { RpcMount, RpcOperation } from '../../../contract/index.js'
import { decodeText } from '../../../contract/index.js'
import type { Issue } from '../../../errors.js'
import { CLIENT_CODECS, jsonOrText, SERVER_CODECS } from '../../../protocols/index.js'
import type { Answer, ServiceRequest } from '../../../server/index.js'
import { LIMITS, nestingProblem, readBodyText } from '../../../server/index.js'
import { noteMessage, withDrift } from '../traffic/drift.js'
import type { Forwarder } from './forwarder.js'
import { tunnel } from './tunnel.js'

type Passes = (operation: RpcOperation) => boolean

/**
 * One client's calls to a service, of which some go to the back end. Remembers those, to judge
 * their replies.
 */
class PassedCalls {
  private readonly waiting = new Map<unknown, RpcOperation>()

  constructor(
    private readonly mount: RpcMount,
    private readonly passes: Passes,
  ) {}

  /**
   * Parts a message into what the back end gets and what the mock keeps. Only a mixed batch is
   * written anew.
   */
  split(text: string, pathName?: string): { passed?: string; kept?: string } {
    if (nestingProblem(text)) return { kept: text }
    const { service, byName, byCode } = this.mount
    const codec = SERVER_CODECS[service.protocol]
    const body = jsonOrText(text)
    const messages = codec.batches && Array.isArray(body) ? body : [body]
    const kept = messages.filter((message) => {
      const request = codec.read(message, pathName)
      if ('malformed' in request) return true
      const { method, id, params } = request
      if (method === 'rpc.unsubscribe') {
        return !this.waiting.delete(Object(params).subscription ?? Object(params)[0])
      }
      const operation = typeof method === 'number' ? byCode.get(method) : byName.get(method)
      if (operation && !this.passes(operation)) return true
      if (operation && id !== undefined && this.waiting.size < LIMITS.batchCalls) {
        this.waiting.set(id, operation)
      }
      return false
    })
    if (kept.length === messages.length) return { kept: text }
    if (!kept.length) return { passed: text }
    return {
      passed: JSON.stringify(messages.filter((message) => !kept.includes(message))),
      kept: JSON.stringify(kept),
    }
  }

  /** How the replies in a message break the contract. */
  async compare(
    text: string,
    status?: number,
  ): Promise<{ operation?: RpcOperation; issues: Issue[] }> {
    const { protocol } = this.mount.service
    const body = nestingProblem(text) ? [] : jsonOrText(text)
    const issues: Issue[] = []
    let operation: RpcOperation | undefined
    for (const message of protocol === 'jsonrpc' ? [body].flat() : [body]) {
      const reply = CLIENT_CODECS[protocol].read(message, status)
      const id = reply?.id ?? null
      operation = reply && this.waiting.get(id)
      if (!reply || !operation) continue
      const { response, stream } = operation.definition
      if (!stream || 'error' in reply) this.waiting.delete(id)
      if ('result' in reply) {
        issues.push(...(await compareResult('response', response, reply.result)))
      }
      if ('item' in reply) issues.push(...(await compareResult('message', stream, reply.item)))
    }
    return { operation, issues }
  }
}

/**
 * Forwards the calls of an HTTP request that are passed through or unknown. Gives nothing where it
 * has none.
 */
export async function forwardCalls(
  forwarder: Forwarder,
  { context, match, answerLocally }: ServiceRequest,
  passes: Passes,
): Promise<Answer | undefined> {
  const { value: mount, params } = match
  const calls = new PassedCalls(mount, passes)
  const { passed, kept } = calls.split(
    await readBodyText(context),
    params.call && decodeText(params.call),
  )
  if (passed === undefined) return undefined
  const answer = await forwarder.forward(context, { body: kept && passed, wantsText: true })
  const { issues } = await calls.compare(answer.text ?? '', answer.status)
  if (!kept || answer.status >= 300) return withDrift(answer, issues)
  const parts = [answer.text, await answerLocally(kept)]
  const replies = parts.flatMap((part) => (part ? jsonOrText(part) : []))
  const text = JSON.stringify(replies)
  const response = replies.length ? Response.json(replies) : new Response(null, { status: 204 })
  return withDrift({ status: response.status, source: 'proxy', response, text }, issues)
}

/**
 * Opens a service's socket at the back end, which also takes the handshake. The mock answers the
 * calls that it keeps.
 */
export function tunnelCalls(
  forwarder: Forwarder,
  { context, match, localSocketEvents }: ServiceRequest,
  passes: Passes,
): Promise<Answer> {
  const { server } = forwarder
  const calls = new PassedCalls(match.value, passes)
  const local = localSocketEvents()
  return tunnel(forwarder, context, {
    local,
    fromClient(text, socket) {
      const { passed, kept } = calls.split(text)
      if (kept !== undefined) local.onMessage?.({ data: kept } as MessageEvent, socket)
      if (passed !== undefined) {
        noteMessage(server, context, { kind: 'received', operation: undefined, text: passed })
      }
      return passed
    },
    fromBackEnd: (text) =>
      void calls
        .compare(text)
        .then(({ operation, issues }) =>
          noteMessage(server, context, { kind: 'sent', operation, text, issues }),
        ),
  })
}
