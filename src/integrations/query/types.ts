import type { DataTag, InfiniteData, QueryKey } from '@tanstack/query-core'
import type { CallInput, DataOf, ErrorOf, ParamsOf, ResultOf } from '../../client/index.js'
import type { DefinitionIn, Get } from '../../contract/index.js'
import type {
  Cached,
  CallFailure,
  Failing,
  MayBeLeftOut,
  QueryFunction,
  SharedCallOptions,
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

interface CallOptions<Input, Result, Failure, Data = Cached<Result>>
  extends SharedCallOptions<
    Input,
    Data,
    Failure,
    DataTag<QueryKey, Data, Failure>,
    DataTag<QueryKey, InfiniteData<Data>, Failure>,
    SkipToken
  > {
  queryOptions(
    ...args: MayBeLeftOut<Input> extends true
      ? [input?: Input | SkipToken]
      : [input: Input | SkipToken]
  ): QueryOptions<Data, Failure>
  mutationOptions(): MutationOptions<Result, Failure, Variables<Input>>
}

type ServiceOptions<Endpoints> = {
  [Name in keyof Endpoints]: Endpoints[Name] extends { kind: 'call' }
    ? CallOptions<ParamsOf<Endpoints[Name]>, ResultOf<Endpoints[Name]>, CallFailure>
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
