import type { CallDefinition, RpcProtocol } from '../contract/index.js'
import { fillPath } from '../contract/index.js'
import type { Values } from '../objects.js'
import { encodeParam } from './encode-fields.js'
import { encodeJson } from './json.js'
import { CLIENT_CODECS } from './rpc/client-codecs.js'
import type { FieldRoute } from './styles.js'

// For a request that is shown or tried by itself, outside a client.

/** Writes parameters into a path whose aliases are filled in. */
export function encodePath(route: FieldRoute, path: string, params: Values = {}): string {
  const filled = fillPath(path, undefined, (name) => {
    if (params[name] === undefined) throw new Error(`The path needs a value for ${name}`)
    return encodeParam(route, name, params[name])
  })
  return filled.replaceAll(' ', '%20')
}

interface SampleCall {
  protocol: RpcProtocol
  /** The path of its service. */
  path: string
  name: string
  code?: number | undefined
  params: unknown
}

/** The path and the JSON text of the first call on a connection. */
export function buildCall({ protocol, path, name, code, params }: SampleCall): {
  path: string
  body: string
} {
  const definition = { code } as CallDefinition
  const body = encodeJson(CLIENT_CODECS[protocol].write({ id: 1, name, definition, params }))
  if (protocol !== 'path') return { path, body }
  return { path: `${path.replace(/\/$/, '')}/${encodeURIComponent(name)}`, body }
}
