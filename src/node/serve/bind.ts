import type { AddressInfo, Server } from 'node:net'

/** A port that could not be had. The message says what to do. */
export class ListenError extends Error {
  override readonly name = 'ListenError'
}

function explain(
  { code, message }: NodeJS.ErrnoException,
  host: string,
  port: number,
  flag: string,
): string {
  if (code === 'EADDRINUSE') {
    return `Port ${port} is in use on ${host}. Stop what holds it, or pick another with ${flag} (0 takes any free one).`
  }
  if (code === 'EACCES') {
    return `Port ${port} needs rights that this user lacks. Pick one above 1023 with ${flag}.`
  }
  if (code === 'EADDRNOTAVAIL' || code === 'ENOTFOUND' || code === 'EAI_AGAIN') {
    return `"${host}" is no address of this machine. Give --host 127.0.0.1, or 0.0.0.0 for all of them.`
  }
  return `Cannot listen on ${host}:${port}: ${message}`
}

/** Starts a server listening. `flag` is what the user would change the port with. */
export function bind(
  server: Server,
  host: string,
  port: number,
  flag: string,
): Promise<AddressInfo> {
  return new Promise((resolve, reject) => {
    server.on('error', (cause) =>
      reject(new ListenError(explain(cause, host, port, flag), { cause })),
    )
    server.listen({ port, host, backlog: 4096 }, () => resolve(server.address() as AddressInfo))
  })
}
