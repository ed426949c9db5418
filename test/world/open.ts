import type { StartOptions } from 'mockdash/node'
import { serve } from '../support/server.js'

/** A server, with shorthands that give an answer's body. */
export async function open<Api extends object>(api: Api, options?: StartOptions) {
  const served = await serve(api, options)
  const send = (
    method: string,
    path: string,
    json?: unknown,
    headers: Record<string, string> = {},
  ) =>
    served.ask(path, {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(json),
    })
  const read = async (path: string, headers?: Record<string, string>) =>
    (await served.get(path, headers)).body
  return { ...served, send, read }
}

export const idsOf = (records: { id: unknown }[]) => records.map(({ id }) => id)
export const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1)
