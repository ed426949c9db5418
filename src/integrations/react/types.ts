import type {
  DataTag,
  InfiniteData,
  QueryFunction,
  QueryKey,
  SkipToken,
  UseMutationOptions,
  UseMutationResult,
  UseQueryOptions,
  UseQueryResult,
  UseSuspenseQueryOptions,
  UseSuspenseQueryResult,
} from '@tanstack/react-query'
import type {
  CallInput,
  ClientSocket,
  DataOf,
  ErrorOf,
  ParamsOf,
  Received,
  ResultOf,
  StreamItem,
} from '../../client/index.js'
import type { DefinitionIn, Get } from '../../contract/index.js'
import type { Output } from '../../schema/index.js'
import type {
  Cached,
  CallFailure,
  MayBeLeftOut,
  SharedCallOptions,
  Variables,
} from '../query/call-types.js'
import type { Subscription, SubscriptionOptions } from './use-subscription.js'

type Arguments<Input, Options, Skip = never> =
  MayBeLeftOut<Input> extends true
    ? [input?: Input | Skip, options?: Options]
    : [input: Input | Skip, options?: Options]

type Own<Options> = Omit<Options, 'queryKey' | 'queryFn' | 'mutationFn'>

type QueryOptions<Data, Failure, Selected, Skip> = Own<UseQueryOptions<Data, Failure, Selected>> & {
  queryKey: DataTag<QueryKey, Data, Failure>
  queryFn?: QueryFunction<Data> | Skip
}

interface CallHooks<Input, Result, Failure, Data = Cached<Result>>
  extends SharedCallOptions<
    Input,
    Data,
    Failure,
    DataTag<QueryKey, Data, Failure>,
    DataTag<QueryKey, InfiniteData<Data>, Failure>,
    SkipToken
  > {
  /** For `useQuery`, `useQueries`, `prefetchQuery` and a router's loader. */
  queryOptions<Selected = Data>(
    ...args: Arguments<Input, Own<UseQueryOptions<Data, Failure, Selected>>>
  ): QueryOptions<Data, Failure, Selected, never>
  queryOptions<Selected = Data>(
    ...args: Arguments<Input, Own<UseQueryOptions<Data, Failure, Selected>>, SkipToken>
  ): QueryOptions<Data, Failure, Selected, SkipToken>
  mutationOptions<Context = unknown>(
    options?: Own<UseMutationOptions<Result, Failure, Variables<Input>, Context>>,
  ): UseMutationOptions<Result, Failure, Variables<Input>, Context>
  useQuery<Selected = Data>(
    ...args: Arguments<Input, Own<UseQueryOptions<Data, Failure, Selected>>, SkipToken>
  ): UseQueryResult<Selected, Failure>
  useSuspenseQuery<Selected = Data>(
    ...args: Arguments<Input, Own<UseSuspenseQueryOptions<Data, Failure, Selected>>>
  ): UseSuspenseQueryResult<Selected, Failure>
  useMutation<Context = unknown>(
    options?: Own<UseMutationOptions<Result, Failure, Variables<Input>, Context>>,
  ): UseMutationResult<Result, Failure, Variables<Input>, Context>
}

interface StreamHooks<Input, Message, Extra = unknown> {
  /**
   * Holds the stream open while the component is mounted, and opens it anew when the input changes.
   */
  useSubscription(
    ...args: Arguments<Input, SubscriptionOptions<Message>, SkipToken>
  ): Subscription<Message> & Extra
}

type ServiceHooks<Endpoints> = {
  [Name in keyof Endpoints]: Endpoints[Name] extends { kind: 'call' }
    ? CallHooks<ParamsOf<Endpoints[Name]>, ResultOf<Endpoints[Name]>, CallFailure> &
        (Endpoints[Name] extends { stream: infer Message }
          ? StreamHooks<ParamsOf<Endpoints[Name]>, Output<Message>>
          : unknown)
    : ServiceHooks<Endpoints[Name]>
}

type HooksOf<Definition> = Definition extends { kind: 'service' }
  ? ServiceHooks<Get<Definition, 'endpoints'>>
  : Definition extends { kind: 'endpoint' }
    ? CallHooks<CallInput<Definition>, DataOf<Definition>, ErrorOf<Definition>>
    : Definition extends { transport: 'websocket' }
      ? StreamHooks<
          Omit<CallInput<Definition>, 'header' | 'cookie'>,
          Received<Definition>,
          Pick<ClientSocket<Definition>, 'send'>
        >
      : StreamHooks<CallInput<Definition>, StreamItem<Definition>>

/** The options and hooks of a contract, under the names of `client.call`. */
export type ApiHooks<Api> = {
  [Name in keyof Api as DefinitionIn<Api[Name]> extends { kind: 'endpoint' | 'stream' | 'service' }
    ? Name
    : never]: HooksOf<DefinitionIn<Api[Name]>>
}
