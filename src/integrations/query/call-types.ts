// The types that the plain options and the React hooks share. None of them comes from TanStack.

export type MayBeLeftOut<Input> = undefined extends Input
  ? true
  : Record<never, never> extends Input
    ? true
    : false

// biome-ignore lint/suspicious/noConfusingVoidType: only `void` lets `mutate()` go without an argument
export type Variables<Input> = MayBeLeftOut<Input> extends true ? Input | void : Input

// biome-ignore lint/suspicious/noConfusingVoidType: it is what `z.void()` gives
export type Cached<Data> = Data extends undefined | void ? null : Data

export type SomeOf<Input> = { [Part in keyof Input]?: Partial<Input[Part]> }

type MaxPlaceLength = 4

/** The keys that lead to a value within an input, such as `['query', 'page']`. */
export type PlaceIn<Input, Above extends string[] = []> = Above['length'] extends MaxPlaceLength
  ? never
  : Input extends Record<string, unknown>
    ? {
        [Key in keyof Input & string]:
          | readonly [...Above, Key]
          | PlaceIn<Input[Key], [...Above, Key]>
      }[keyof Input & string]
    : never

/** It is `undefined` too where a part on the way may be left out. */
export type ValueAt<Input, Place> = Place extends readonly [infer Key, ...infer Rest]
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

export interface Paging<Page, Place, PageParam> extends Neighbours<Page, PageParam> {
  /** Where the page's number, offset or cursor goes in the input: `['query', 'page']`. */
  pageParam: Place
}

export interface Failing<Failure> {
  /** It is never set. TanStack takes the type of `error` from it. */
  throwOnError?: (error: Failure) => boolean
}

export interface InfiniteOptions<Key, Page, Failure, PageParam>
  extends Neighbours<Page, PageParam>,
    Failing<Failure> {
  queryKey: Key
  queryFn: QueryFunction<Page>
  initialPageParam: PageParam
}
