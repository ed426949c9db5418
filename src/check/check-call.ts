import * as z from 'zod/v4/core'
import { clientState, createSession } from '../client/index.js'
import type { Inputs, RpcOperation } from '../contract/index.js'
import { isRpcError } from '../protocols/index.js'
import { compareResult } from './compare-messages.js'
import { type BackEnd, type Finding, findingOf } from './finding.js'

const METHOD_NOT_FOUND = -32601

/** Makes an RPC call over its protocol's own transport, and judges the result. */
export async function checkCall(
  { service, definition, callName, path }: RpcOperation,
  { params }: Inputs,
  { baseUrl, headers, timeoutMs }: BackEnd,
): Promise<Finding> {
  const ws = await import('ws')
  class WebSocket extends ws.WebSocket {
    constructor(url: string, protocols?: string[]) {
      super(url, protocols, { headers })
    }
  }
  const client = clientState({
    baseURL: baseUrl,
    headers,
    timeout: timeoutMs,
    redirect: 'manual',
    WebSocket,
  })
  const session = createSession(client, { ...service, path })
  const unjudged = { ...definition, response: z._unknown(z.$ZodUnknown) }
  const url = baseUrl + path
  try {
    const [result] = await session.invoke([{ name: callName, definition: unjudged, params }])
    return { url, ...findingOf(await compareResult('response', definition.response, result)) }
  } catch (error) {
    if (!isRpcError(error)) throw error
    const message = `Error ${error.code}: ${error.message}`
    if (error.code === METHOD_NOT_FOUND)
      return { url, ...findingOf([{ in: 'response', path: [], message }]) }
    return { url, outcome: 'unverified', reason: message }
  } finally {
    session.close()
  }
}
