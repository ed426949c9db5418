import type { ParamsInPath } from '../contract/index.js'
import { ContractError } from '../contract/index.js'
import { isSchema, type Schema } from '../schema/index.js'
import type { EndpointResponse, StreamResponse, WebSocketResponse } from './descriptors.js'
import {
  type EndpointInput,
  type EndpointMethod,
  type EndpointOptions,
  HttpEndpoint,
  StreamEndpoint,
  WebSocketEndpoint,
} from './endpoint.js'

type InputFor<Method> = Method extends 'get' | 'delete'
  ? EndpointInput & { json?: never; form?: never }
  : EndpointInput

type ResponseFor<Method> = Method extends 'get' ? EndpointResponse : Schema | StreamResponse

type Define<Method extends EndpointMethod> = <
  Path extends `/${string}` | `{${string}`,
  Response extends ResponseFor<Method>,
  Input extends InputFor<Method> = Record<never, never>,
  Options extends EndpointOptions = EndpointOptions,
>(
  path: Path,
  config: { input?: Input; response: Response; options?: Options } & NoInfer<
    Input extends { param: object } ? ParamsInPath<{ path: Path; input: Input }> : unknown
  >,
) => Response extends Schema
  ? HttpEndpoint<Path, Response, Method, Input, Options>
  : Response extends WebSocketResponse
    ? WebSocketEndpoint<Path, Response, Method, Input, Options>
    : StreamEndpoint<Path, Extract<Response, StreamResponse>, Method, Input, Options>

interface Config {
  input?: EndpointInput
  response: EndpointResponse
  options?: EndpointOptions
}

function definer<Method extends EndpointMethod>(method: Method): Define<Method> {
  const define = (path: string, { input, response, options }: Config): unknown => {
    if (isSchema(response)) return new HttpEndpoint(method, path, response, input, options)
    if (response?.transport === 'websocket') {
      if (method === 'get') return new WebSocketEndpoint(method, path, response, input, options)
    } else if (response?.transport) {
      return new StreamEndpoint(method, path, response, input, options)
    }
    throw new ContractError('Invalid response type')
  }
  return define as Define<Method>
}

/**
 * Defines a GET endpoint, stream or WebSocket as mock-dash does.
 *
 * @example
 * defineGet('/pets/:id', { response: Pet })
 */
export const defineGet = /* @__PURE__ */ definer('get')
/** Defines a POST endpoint or stream as mock-dash does. */
export const definePost = /* @__PURE__ */ definer('post')
/** Defines a PUT endpoint or stream as mock-dash does. */
export const definePut = /* @__PURE__ */ definer('put')
/** Defines a PATCH endpoint or stream as mock-dash does. */
export const definePatch = /* @__PURE__ */ definer('patch')
/** Defines a DELETE endpoint or stream as mock-dash does. */
export const defineDelete = /* @__PURE__ */ definer('delete')
