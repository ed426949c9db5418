import { once } from 'node:events'
import { type StartOptions, startMockServer } from 'mockdash/node'
import { expect, onTestFinished } from 'vitest'
import { WebSocket } from 'ws'

/** A server on a free port until the test ends, with its warnings collected and shorthands for calling it. */
export async function serve<Api extends object>(api: Api, options: StartOptions = {}) {
  const warnings: string[] = []
  const server = await startMockServer(api, {
    onWarning: (message) => warnings.push(message),
    ...options,
  })
  onTestFinished(() => server.close())
  const ask = async (path: string, init: RequestInit = {}) => {
    const response = await fetch(server.url + path, { redirect: 'manual', ...init })
    const text = await response.text()
    const body =
      text && /[/+]json/.test(response.headers.get('content-type') ?? '') ? JSON.parse(text) : text
    return { status: response.status, headers: response.headers, text, body }
  }
  const get = (path: string, headers: Record<string, string> = {}) => ask(path, { headers })
  const post = (path: string, json: unknown, headers: Record<string, string> = {}) =>
    ask(path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(json),
    })
  return { server, warnings, ask, get, post }
}

/** An open `ws` client that keeps what it receives, parsed where it is JSON. */
export async function openSocket(
  url: string,
  protocols: string[] = [],
  options: WebSocket.ClientOptions = {},
) {
  const socket = new WebSocket(url.replace(/^http/, 'ws'), protocols, options)
  const received: ReturnType<typeof JSON.parse>[] = []
  socket.on('message', (data) =>
    received.push(/^[[{]/.test(String(data)) ? JSON.parse(String(data)) : String(data)),
  )
  const closed = new Promise<number>((resolve) => socket.on('close', resolve))
  await once(socket, 'open')
  onTestFinished(() => socket.terminate())
  let taken = 0
  const next = async () => {
    await expect
      .poll(() => received.length, { interval: 5, timeout: 10_000 })
      .toBeGreaterThan(taken)
    return received[taken++]
  }
  const send = (message: unknown) =>
    socket.send(typeof message === 'string' ? message : JSON.stringify(message))
  const exchange = (message: unknown) => {
    send(message)
    return next()
  }
  return { socket, received, closed, next, send, exchange }
}
