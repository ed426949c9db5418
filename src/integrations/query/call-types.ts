// The types that the plain options and the React hooks share. None of them comes from TanStack.
import type { NetworkError, ValidationError } from '../../client/index.js'
import type { RpcError } from '../../protocols/index.js'

export type CallFailure = RpcError | ValidationError | NetworkError

export type MayBeLeftOut<Input> = undefined extends Input
  ? true
  : Record<never, never> extends Input
    ? true
    : false

// biome-ignore lint/suspicious/noConfusingVoidType: only `void` lets `mutate()` go without an argument
export type Variables<Input> = MayBeLeftOut<Input> extends true ? Input | void : Input

// biome-ignore lint/suspicious/noConfusingVoidType: it is what `z.void()` gives
export type Cached<Data> = Data extends undefined | void ? null : Data

type SomeOf<Input> = { [Part in keyof Input]?: Partial<Input[Part]> }

type MaxPlaceLength = 4

/** The keys that lead to a value within an input, such as `['query', 'page']`. */
type PlaceIn<Input, Above extends string[] = []> = Above['length'] extends MaxPlaceLength
  ? never
  : Input extends Record<string, unknown>
    ? {
        [Key in keyof Input & string]:
          | readonly [...Above, Key]
          | PlaceIn<Input[Key], [...Above, Key]>
      }[keyof Input & string]
    : never

/** It is `undefined` too where a part on the way may be left out. */
type ValueAt<Input, Place> = Place extends readonly [infer Key, ...infer Rest]
  ? Input extends object
    ? ValueAt<Input[Key & keyof Input], Rest>
    : undefined
  : Input

export type QueryFunction<Data> = (context: { signal: AbortSignal }) => Promise<Data>

type GetPageParam<Page, PageParam> = (
  page: Page,
  pages: Page[],
  pageParam: PageParam,
  pageParams: PageParam[],
) => PageParam | undefined | null

interface Neighbours<Page, PageParam> {
  /** The parameter's value for the page after the last one. Give nothing at the end of the list. */
  getNextPageParam: GetPageParam<Page, PageParam>
  /** The same for the page before the first one. */
  getPreviousPageParam?: GetPageParam<Page, PageParam>
}

interface Paging<Page, Place, PageParam> extends Neighbours<Page, PageParam> {
  /** Where the page's number, offset or cursor goes in the input: `['query', 'page']`. */
  pageParam: Place
}

export interface Failing<Failure> {
  /** It is never set. TanStack takes the type of `error` from it. */
  throwOnError?: (error: Failure) => boolean
}

interface InfiniteOptions<Key, Page, Failure, PageParam>
  extends Neighbours<Page, PageParam>,
    Failing<Failure> {
  queryKey: Key
  queryFn: QueryFunction<Page>
  initialPageParam: PageParam
}

/**
 * What a call has in both. Each gives its keys and its `skipToken` the types of its own TanStack
 * package, since a project need not have the other.
 */
export interface SharedCallOptions<Input, Data, Failure, Key, PagesKey, Skip> {
  /**
   * With an input, the key of its query. With part of one or none, a filter for all queries that
   * fit.
   */
  queryKey(input?: SomeOf<Input>): Key
  /** For a list that is loaded page by page. The input asks for the first page. */
  infiniteQueryOptions<const Place extends PlaceIn<Input>>(
    input: Input | Skip,
    paging: Paging<Data, Place, ValueAt<Input, Place>>,
  ): InfiniteOptions<PagesKey, Data, Failure, ValueAt<Input, Place>>
}
