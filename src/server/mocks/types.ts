import type { Context } from 'hono'
import type {
  Awaitable,
  Claims,
  DefinitionIn,
  FieldsOutput,
  Inputs,
  ParamsOutput,
} from '../../contract/index.js'
import type { Overrides } from '../../fake/index.js'
import type { Values } from '../../objects.js'
import type { Input, Schema } from '../../schema/index.js'
import type { World } from '../../world/index.js'
import type { MockReply } from './reply.js'
import type { Sequence } from './sequence.js'
import type { MessageOf, SocketListening, StreamMethods } from './stream-types.js'

type Nothing = Record<never, never>

type Part<Definition, Location extends string, Otherwise> = Definition extends {
  input: { [_ in Location]: infer Declared }
}
  ? FieldsOutput<Declared>
  : Otherwise

/**
 * The parsed inputs of a definition; of one that is not known to the type checker, loose records.
 */
export type InputsOf<Definition> = Definition extends { kind: 'call' }
  ? { params: Definition extends { params: infer Declared } ? FieldsOutput<Declared> : unknown }
  : Definition extends { path: string }
    ? {
        param: ParamsOutput<Definition>
        query: Part<Definition, 'query', Record<string, unknown>>
        header: Part<Definition, 'header', Nothing>
        cookie: Part<Definition, 'cookie', Nothing>
        json: Part<Definition, 'json', unknown>
        form: Part<Definition, 'form', Record<string, unknown>>
        body: Part<Definition, 'body', unknown>
      }
    : Required<Inputs> & Record<'json' | 'params', Values>

/** What a definition answers with, as it goes on the wire. */
export type ResultOf<Definition> = Definition extends { response: infer Response }
  ? Input<Response>
  : unknown

type BodyOf<Declared> = Declared extends Schema ? Input<Declared> : ResultOf<Declared>

type StatusBody<Definition, Status> = Definition extends { errors: infer Errors }
  ? Status extends keyof Errors
    ? BodyOf<Errors[Status]>
    : unknown
  : unknown

/** What every mock and hook is given. */
export interface BaseContext<Definition = unknown, Services = unknown, Api = unknown> {
  /** The operation's name in the contract. */
  name: string
  endpoint: Definition
  /** Parsed: coerced, with defaults, without unknown keys. */
  inputs: InputsOf<Definition>
  /** As the client sent them. */
  raw: Inputs
  /** The caller's claims, where `auth` is on or a handshake granted some. */
  auth: Claims | undefined
  /** What `setup` built. */
  services: Services
  /** The pairs of the request's `Web-State` header. */
  state: Record<string, string>
  /** The records behind the endpoints, as this call's scope has them. */
  world: World<Api>
  honoContext: Context
  /** Gives this connection claims, such as roles, for its later calls. */
  grant(claims: Claims): void
  /** An answer with another status or with headers. Without a body, the declared one is faked. */
  reply<const Status extends number>(
    status: Status,
    body?: StatusBody<Definition, Status>,
    headers?: Record<string, string>,
  ): MockReply
}

export interface ResultMethods<Result> {
  /** A valid result, with the given values in it at any depth. */
  fake(overrides?: Overrides<Result>): Result
  /** The answer that the call would get without this mock. */
  next(): Promise<Result>
}

/**
 * Where the type checker does not know the contract, a result is an object unless a type argument
 * says otherwise.
 */
interface LooseResultMethods {
  fake<Result = Values>(overrides?: unknown): Result
  next<Result = Values>(): Promise<NoInfer<Result>>
}

type ContextFor<Definition, Services, Api = unknown> = BaseContext<Definition, Services, Api> &
  (Definition extends { kind: 'stream' }
    ? StreamMethods<Definition> & SocketListening<Definition> & { next(): Promise<void> }
    : Definition extends { kind: 'endpoint' | 'call' }
      ? ResultMethods<ResultOf<Definition>> &
          (Definition extends { stream: Schema } ? StreamMethods<Definition> : unknown)
      : LooseResultMethods & StreamMethods<unknown> & SocketListening<unknown>)

/** What the mock of an endpoint, stream or call is given. */
export type MockContext<Target = unknown, Services = unknown> = ContextFor<
  DefinitionIn<Target>,
  Services
>

/** Any value but a function, which would cost a mock function the types of its arguments. */
type AnyBody =
  | string
  | number
  | boolean
  | null
  | undefined
  | readonly unknown[]
  | { [key: string]: unknown }
  | Blob

type Messages<Definition, Message = MessageOf<Definition>> =
  | Iterable<Message>
  | AsyncIterable<Message>
  | Extract<Message, object>
  | (Definition extends { transport: 'binary' } ? Blob : never)

type Outcome<Definition> = Definition extends { kind: 'stream' }
  ? // biome-ignore lint/suspicious/noConfusingVoidType: a mock that sends through its context returns nothing
    void | Messages<Definition> | MockReply | Response
  : (unknown extends ResultOf<Definition> ? AnyBody : ResultOf<Definition>) | MockReply | Response

type Step<Definition, Services, Api> =
  | Outcome<Definition>
  | ((
      context: ContextFor<Definition, Services, Api>,
    ) => unknown extends ResultOf<Definition> &
      (Definition extends { kind: 'stream' } ? never : unknown)
      ? unknown
      : Awaitable<Outcome<Definition>>)

/**
 * A value, a function of the context, or a `sequence` of either, which is typed before `setup`'s
 * result is known.
 */
export type Mock<Target = unknown, Services = unknown, Api = unknown> =
  Step<DefinitionIn<Target>, Services, Api> | Sequence<Step<DefinitionIn<Target>, unknown, Api>>
