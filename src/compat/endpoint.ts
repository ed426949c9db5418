import type { Aliases, Get } from '../contract/index.js'
import { type Fields, isSchema, type Schema } from '../schema/index.js'
import type {
  EndpointResponse,
  JSONStreamResponse,
  SSEResponse,
  StreamResponse,
  WebSocketResponse,
} from './descriptors.js'
import type { HttpMock, StreamMock, WebSocketMock } from './mock-types.js'

export type EndpointMethod = 'get' | 'post' | 'put' | 'patch' | 'delete'

/** Free-form. Only `alias` is read: it gives values for the path's `{name}` aliases. */
export type EndpointOptions = Record<string, unknown>

export interface EndpointInput {
  query?: Fields
  param?: Fields
  json?: Schema
  form?: Fields
}

/** What a response says in the DSL. */
export type NativeResponse<Response> = Response extends Schema
  ? { kind: 'endpoint'; response: Response }
  : Response extends SSEResponse<infer Events>
    ? { kind: 'stream'; transport: 'sse'; events: Events }
    : Response extends JSONStreamResponse<infer Item>
      ? { kind: 'stream'; transport: 'ndjson'; item: Item }
      : Response extends WebSocketResponse<infer Server, infer Client>
        ? { kind: 'stream'; transport: 'websocket'; server: Server; client: Client }
        : { kind: 'stream'; transport: 'binary'; contentType: string }

type NativeDefinition<
  Response,
  Path,
  Method extends string,
  Input,
  Options,
> = NativeResponse<Response> & {
  method: Uppercase<Method>
  path: Path
  input: Input
  alias: Get<Options, 'alias', Aliases | undefined>
  /** Keeps the client to mock-dash's ways, where those of the DSL differ. */
  compat: true
}

function nativeResponse(response: EndpointResponse): object {
  if (isSchema(response)) return { kind: 'endpoint', response }
  const stream = { kind: 'stream', transport: response.transport }
  if (response.transport === 'ndjson') return { ...stream, item: response.itemSchema }
  if (response.transport !== 'websocket') return { ...stream, ...response }
  return { ...stream, server: response.serverToClient, client: response.clientToServer }
}

/**
 * An endpoint in mock-dash's spelling. It holds the same definition that `defineEndpoint` or
 * `defineStream` gives.
 */
export abstract class Endpoint<
  Response extends EndpointResponse = EndpointResponse,
  Path extends string = string,
  Method extends EndpointMethod = EndpointMethod,
  Input extends EndpointInput = EndpointInput,
  Options extends EndpointOptions = EndpointOptions,
  Mock = unknown,
> {
  readonly definition: NativeDefinition<Response, Path, Method, Input, Options>
  private mock?: Mock

  constructor(
    readonly method: Method,
    readonly path: Path,
    readonly response: Response,
    readonly input?: Input,
    readonly options?: Options,
  ) {
    const route = { method: method.toUpperCase(), path, input, alias: options?.alias, compat: true }
    this.definition = { ...nativeResponse(response), ...route } as typeof this.definition
  }

  /** Sets the answer of every mock server that serves this endpoint. The last call wins. */
  defineMock(mock: Mock): void {
    this.mock = mock
  }

  getMock(): Mock | undefined {
    return this.mock
  }
}

export class HttpEndpoint<
  Path extends string = string,
  Response extends Schema = Schema,
  Method extends EndpointMethod = EndpointMethod,
  Input extends EndpointInput = EndpointInput,
  Options extends EndpointOptions = EndpointOptions,
  Mock = HttpMock<Path, Response, Input>,
> extends Endpoint<Response, Path, Method, Input, Options, Mock> {}

export class StreamEndpoint<
  Path extends string = string,
  Response extends StreamResponse = StreamResponse,
  Method extends EndpointMethod = EndpointMethod,
  Input extends EndpointInput = EndpointInput,
  Options extends EndpointOptions = EndpointOptions,
  Mock = StreamMock<Path, Response, Input>,
> extends Endpoint<Response, Path, Method, Input, Options, Mock> {}

export class WebSocketEndpoint<
  Path extends string = string,
  Response extends WebSocketResponse = WebSocketResponse,
  Method extends EndpointMethod = EndpointMethod,
  Input extends EndpointInput = EndpointInput,
  Options extends EndpointOptions = EndpointOptions,
  Mock = WebSocketMock<Path, Response, Input>,
> extends Endpoint<Response, Path, Method, Input, Options, Mock> {}
