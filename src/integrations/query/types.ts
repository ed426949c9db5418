import type { DataTag, InfiniteData, QueryKey } from '@tanstack/query-core'
import type {
  CallInput,
  DataOf,
  ErrorOf,
  NetworkError,
  ParamsOf,
  ResultOf,
  ValidationError,
} from '../../client/index.js'
import type { DefinitionIn, Get } from '../../contract/index.js'
import type { RpcError } from '../../protocols/index.js'
import type {
  Cached,
  Failing,
  InfiniteOptions,
  MayBeLeftOut,
  Paging,
  PlaceIn,
  QueryFunction,
  SomeOf,
  ValueAt,
  Variables,
} from './call-types.js'

// An adapter may have its own copy of TanStack's core, whose classes and symbols fit no other. So
// the options are spelled out here, and any symbol passes for `skipToken`.
type SkipToken = symbol

interface QueryOptions<Data, Failure> extends Failing<Failure> {
  queryKey: DataTag<QueryKey, Data, Failure>
  queryFn: QueryFunction<Data>
}

interface MutationOptions<Result, Failure, Input> extends Failing<Failure> {
  mutationKey: readonly string[]
  mutationFn: (input: Input) => Promise<Result>
}

interface CallOptions<Input, Result, Failure, Data = Cached<Result>> {
  /**
   * With an input, the key of its query. With part of one or none, a filter for all queries that
   * fit.
   */
  queryKey(input?: SomeOf<Input>): DataTag<QueryKey, Data, Failure>
  queryOptions(
    ...args: MayBeLeftOut<Input> extends true
      ? [input?: Input | SkipToken]
      : [input: Input | SkipToken]
  ): QueryOptions<Data, Failure>
  /** For a list that is loaded page by page. The input asks for the first page. */
  infiniteQueryOptions<const Place extends PlaceIn<Input>>(
    input: Input | SkipToken,
    paging: Paging<Data, Place, ValueAt<Input, Place>>,
  ): InfiniteOptions<
    DataTag<QueryKey, InfiniteData<Data>, Failure>,
    Data,
    Failure,
    ValueAt<Input, Place>
  >
  mutationOptions(): MutationOptions<Result, Failure, Variables<Input>>
}

type ServiceOptions<Endpoints> = {
  [Name in keyof Endpoints]: Endpoints[Name] extends { kind: 'call' }
    ? CallOptions<
        ParamsOf<Endpoints[Name]>,
        ResultOf<Endpoints[Name]>,
        RpcError | ValidationError | NetworkError
      >
    : ServiceOptions<Endpoints[Name]>
}

type OptionsOf<Definition> = Definition extends { kind: 'service' }
  ? ServiceOptions<Get<Definition, 'endpoints'>>
  : CallOptions<CallInput<Definition>, DataOf<Definition>, ErrorOf<Definition>>

/** The TanStack Query options of a contract, under the names of `client.call`. */
export type ApiQueryOptions<Api> = {
  [Name in keyof Api as DefinitionIn<Api[Name]> extends { kind: 'endpoint' | 'service' }
    ? Name
    : never]: OptionsOf<DefinitionIn<Api[Name]>>
}
