import { createServer, type Server } from 'node:http'
import type { Socket } from 'node:net'
import { setImmediate } from 'node:timers/promises'
import { lazy } from '../../caching.js'
import type { Exposure, ServerCore } from '../../server/index.js'
import { CONTROL_PATH, isLoopbackName } from '../../server/index.js'
import type { ListenOptions, StartOptions } from '../config/options.js'
import { bind } from './bind.js'
import type { NodeHandlers } from './handlers.js'
import type { TcpListener } from './tcp.js'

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

const DEFAULT_HOST = '127.0.0.1'

/** Who can reach a server that listens on an address. */
export function exposureOn(host = DEFAULT_HOST, allowedHosts: readonly string[] = []): Exposure {
  const isLoopback = isLoopbackName(host)
  return {
    isLoopback,
    allowedHosts: isLoopback ? allowedHosts : [host, ...allowedHosts],
    // Made on first use, since loading Node's crypto is a noticeable part of start-up.
    controlToken: lazy(() => crypto.randomUUID().replaceAll('-', '')),
  }
}

/** An address to listen on, as the host of a URL. */
function hostInUrl(host: string): string {
  if (host === '0.0.0.0' || host === '::') return 'localhost'
  return host.includes(':') ? `[${host}]` : host
}

/** Puts a server on its ports. */
export async function listen(
  core: ServerCore,
  handlers: NodeHandlers,
  { controlToken }: Exposure,
  options: ListenOptions,
): Promise<[Listening, close: () => Promise<void>]> {
  const { host = DEFAULT_HOST, port = 0, tcpPort } = options
  const names = [host, ...(core.settings.allowedHosts ?? [])]
  const { server, certificate } = await createHttpServer(options, names)
  const sockets = new Set<Socket>()
  server.on('request', handlers.request).on('upgrade', handlers.upgrade)
  server.on('connection', (socket) => sockets.add(socket.on('close', () => sockets.delete(socket))))
  const address = await bind(server, host, port, '--port')
  const closeHttp = async (): Promise<void> => {
    const closed = new Promise((resolve) => server.close(resolve))
    await handlers.close()
    // Lets the streams that were just ended write their last bytes.
    await setImmediate()
    for (const socket of sockets) socket.destroy()
    await closed
  }
  let tcp: TcpListener | undefined
  if (tcpPort !== undefined) {
    const { listenTcp } = await import('./tcp.js')
    tcp = await listenTcp(core, host, tcpPort).catch(async (error) => {
      await closeHttp()
      throw error
    })
  }
  const listening = {
    url: `${options.https ? 'https' : 'http'}://${hostInUrl(host)}:${address.port}`,
    port: address.port,
    tcpPort: tcp?.port,
    certificate,
    get controlToken() {
      return controlToken()
    },
  }
  return [listening, async () => void (await Promise.all([closeHttp(), tcp?.close()]))]
}

/** The token is worth showing only where a request can come from off loopback. */
export function needsToken({ host, allowedHosts }: StartOptions): boolean {
  return exposureOn(host, allowedHosts).allowedHosts.length > 0
}

export function dashboardUrl(server: Listening, options: StartOptions): string {
  const query = needsToken(options) ? `?token=${server.controlToken}` : ''
  return server.url + CONTROL_PATH + query
}
