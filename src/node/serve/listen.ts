import { createServer, type Server } from 'node:http'
import type { Socket } from 'node:net'
import { setImmediate } from 'node:timers/promises'
import { isLoopbackName } from '../../server/request/hosts.js'
import type { Runtime } from '../../server/runtime/runtime.js'
import { bind } from './bind.js'
import type { NodeHandlers } from './handlers.js'

export interface ListenOptions {
  /** Default: 0, which takes any free port. */
  port?: number
  /** Default: `127.0.0.1`. */
  host?: string
  /** Serves HTTPS and `wss://`: with a self-signed certificate, or with the paths of PEM files. */
  https?: boolean | { cert: string; key: string }
  /** Also serves JSON-RPC over TCP, one message a line. */
  tcpPort?: number
}

export interface Listening {
  /** The origin, such as `http://127.0.0.1:4010`. */
  url: string
  port: number
  tcpPort: number | undefined
  /** What the control API asks for off loopback. */
  readonly controlToken: string
  /** The certificate as PEM, for clients to trust. */
  certificate: string | undefined
}

async function createHttpServer(
  { https }: ListenOptions,
  names: string[],
): Promise<{ server: Server; certificate?: string }> {
  if (!https) return { server: createServer() }
  const [{ createServer: createSecureServer }, { readCertificate, selfSigned }] = await Promise.all(
    [import('node:https'), import('./certificate.js')],
  )
  const pair = https === true ? selfSigned(names) : readCertificate(https)
  return { server: createSecureServer(pair), certificate: pair.cert }
}

/** Turns on the checks that a server on this address needs. Returns what gives the control API's token. */
export function guardAs(runtime: Runtime, host: string): () => string {
  let token: string | undefined
  // Made on first use, since loading Node's crypto is a noticeable part of start-up.
  const controlToken = (): string => (token ??= crypto.randomUUID().replaceAll('-', ''))
  runtime.listening = { controlToken, isLoopback: isLoopbackName(host) }
  if (!isLoopbackName(host))
    runtime.options.allowedHosts = [host, ...(runtime.options.allowedHosts ?? [])]
  return controlToken
}

/** Puts a runtime on its ports. */
export async function listen(
  runtime: Runtime,
  handlers: NodeHandlers,
  options: ListenOptions,
): Promise<[Listening, close: () => Promise<void>]> {
  const { host = '127.0.0.1', port = 0, tcpPort } = options
  const { server, certificate } = await createHttpServer(options, [
    host,
    ...(runtime.options.allowedHosts ?? []),
  ])
  const sockets = new Set<Socket>()
  server.on('request', handlers.request).on('upgrade', handlers.upgrade)
  server.on('connection', (socket) => sockets.add(socket.on('close', () => sockets.delete(socket))))
  const controlToken = guardAs(runtime, host)
  const address = await bind(server, host, port, '--port')
  const closeHttp = async (): Promise<void> => {
    const closed = new Promise((resolve) => server.close(resolve))
    await handlers.close()
    // Lets the streams that were just ended write their last bytes.
    await setImmediate()
    for (const socket of sockets) socket.destroy()
    await closed
  }
  const tcp =
    tcpPort === undefined
      ? undefined
      : await (await import('./tcp.js')).listenTcp(runtime, host, tcpPort).catch(async (error) => {
          await closeHttp()
          throw error
        })
  const shownHost =
    host === '0.0.0.0' || host === '::' ? 'localhost' : host.includes(':') ? `[${host}]` : host
  const listening = {
    url: `${options.https ? 'https' : 'http'}://${shownHost}:${address.port}`,
    port: address.port,
    tcpPort: tcp?.port,
    certificate,
    get controlToken() {
      return controlToken()
    },
  }
  return [listening, async () => void (await Promise.all([closeHttp(), tcp?.close()]))]
}
