import { streamContentType } from '../../contract/index.js'
import { ownValue, type Values } from '../../objects.js'
import {
  decodeJsonAs,
  encodeHeaderValue,
  parseWire,
  RECORD_SEPARATOR,
  readLines,
  readSse,
  type SseState,
} from '../../protocols/index.js'
import type { Schema } from '../../schema/index.js'
import {
  ApiError,
  isNetworkError,
  messageError,
  type Target,
  toNetworkError,
} from '../core/errors.js'
import { dataOf, type Outcome } from '../core/exchange.js'
import type { CallArgs, ClientState, HttpStream, Operation } from '../core/options.js'
import { readError } from '../core/read-response.js'
import { request, withParam } from '../core/request.js'
import { backoffDelay, onAbort, sleep } from '../core/timing.js'

interface Chunk {
  type: string
  name?: string
  id?: string
  data?: unknown
  error?: Error
  raw?: string
}

type Bytes = AsyncGenerator<Uint8Array>

/**
 * Pulls no faster than its reader, and cancels the body when the loop is left or the signal aborts.
 */
function readBytes(body: ReadableStream, target: Target, signal: CallArgs['signal']): Bytes {
  const reader = body.getReader()
  const cancel = (): void => void reader.cancel().catch(() => {})
  // Outside the generator, so that an abort also ends a stream that nobody has begun to read.
  const stopListening = onAbort(signal, cancel)
  async function* read(): Bytes {
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value
      if (signal?.aborted) throw signal.reason
    } catch (cause) {
      throw toNetworkError(cause, target, signal)
    } finally {
      stopListening()
      cancel()
    }
  }
  return read()
}

/** An item is JSON, or else plain text if its schema takes that. */
async function parseItem(schema: Schema, raw: string, chunk: Chunk): Promise<Chunk> {
  let error: unknown
  try {
    const result = await parseWire(schema, decodeJsonAs(raw, schema))
    if (result.success) return { ...chunk, data: result.data, raw }
    error = result.error
  } catch (syntaxError) {
    error = syntaxError
  }
  const { success, data } = await parseWire(schema, raw)
  return success ? { ...chunk, data, raw } : { type: 'error', error: error as Error, raw }
}

async function* readChunks(
  route: HttpStream,
  bytes: Bytes,
  state: SseState,
): AsyncGenerator<Chunk> {
  if (route.transport === 'binary') for await (const data of bytes) yield { type: 'binary', data }
  else if (route.transport === 'ndjson') {
    for await (const line of readLines(bytes)) {
      const json = line.replace(RECORD_SEPARATOR, '')
      if (json.trim()) yield parseItem(route.item, json, { type: 'json' })
    }
  } else {
    for await (const { name, id, lines } of readSse(readLines(bytes), state)) {
      // mock-dash trims the lines, and does not carry an id over to later events.
      const raw = (route.compat ? lines.map((line) => line.trim()) : lines).join('\n')
      const schema = ownValue(route.events, name)
      if (route.compat && !raw) continue
      yield schema
        ? parseItem(schema, raw, { type: 'event', name, id: route.compat ? id : state.lastEventId })
        : { type: 'error', error: new Error(`Unknown SSE event name: "${name}"`), raw }
    }
  }
}

/**
 * Opens a stream of SSE, NDJSON or bytes. A bad item is a chunk of its own, and the stream goes on.
 */
async function openStream(
  client: ClientState,
  route: HttpStream,
  args: CallArgs,
): Promise<Outcome<AsyncGenerator<Chunk>>> {
  const { signal, reconnect } = { ...client.defaults, ...args }
  const state: SseState = {}
  const read = async (response: Response, target: Target): Promise<Outcome<Bytes>> => {
    if (!response.ok) return readError(route, response, target)
    if (response.body) return { data: readBytes(response.body, target, signal), response }
    return { error: new ApiError('Stream response has no body', response.status, target), response }
  }
  const connect = (): Promise<Outcome<Bytes>> =>
    request(client, route, args, read, {
      Accept: streamContentType(route),
      ...(state.lastEventId && { 'Last-Event-ID': encodeHeaderValue(state.lastEventId) }),
    })

  async function* follow(first: Outcome<Bytes>): AsyncGenerator<Chunk> {
    // A 204 is how a server says that there is no need to come back.
    for (
      let outcome = first, failures = 0;
      outcome.response?.status !== 204;
      outcome = await connect()
    ) {
      let failure: unknown
      try {
        for await (const chunk of readChunks(route, dataOf(outcome), state)) {
          failures = 0
          yield chunk
        }
      } catch (error) {
        if (!isNetworkError(error) || signal?.aborted) throw error
        failure = error
      }
      const wait = backoffDelay(route.transport === 'sse' && reconnect, failures++)
      if (wait === undefined) {
        if (failure) throw failure
        return
      }
      await sleep(failure ? Math.max(wait, state.retry ?? 0) : (state.retry ?? wait), signal)
    }
  }
  const first = await connect()
  return first.error ? (first as Outcome<never>) : { ...first, data: follow(first) }
}

/** A stream as bare items. Failures are thrown. */
async function* streamItems(
  client: ClientState,
  route: HttpStream,
  args: CallArgs,
): AsyncGenerator<unknown> {
  const chunks = dataOf(await openStream(client, route, args))
  for await (const { name, data, id, error, raw } of chunks) {
    if (!error) yield name ? { event: name, data, id } : data
    else if (args.onError) args.onError(messageError(error, raw))
    else throw messageError(error, raw)
  }
}

export const streamOperation = (
  client: ClientState,
  route: HttpStream,
  param?: Values,
): Operation =>
  Object.assign((args?: CallArgs) => streamItems(client, route, withParam(args, param)), {
    $stream: (args?: CallArgs) => openStream(client, route, withParam(args, param)),
  })
