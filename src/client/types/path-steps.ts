import type { PathParamName } from '../../contract/index.js'

/**
 * The next property on the way to a route. Paths are read one step at a time, so unvisited ones
 * cost nothing.
 */
export interface Step<Route = unknown, Key = string, Rest = string, Param = string | undefined> {
  route: Route
  key: Key
  /** What is left of the path; `undefined` once the method has been taken. */
  rest: Rest
  param: Param
}

export type AnyStep = Step<unknown, string, string | undefined>

type CamelCase<Text extends string> = Text extends `${infer Head}-${infer Next}${infer Tail}`
  ? `${Head}${Uppercase<Next>}${CamelCase<Tail>}`
  : Text

type TextStep<Route, Text extends string, Rest> = Step<Route, CamelCase<Text>, Rest, undefined>

type ParamStep<Route, Name extends string, Rest> = Step<Route, CamelCase<Name>, Rest, Name>

/** Text up to the next parameter or alias, for the rare segment that mixes them. */
type MixedStep<
  Route,
  Segment extends string,
  Rest extends string,
  Text extends string = '',
> = Segment extends `\\${infer Escaped}${infer Tail}`
  ? MixedStep<Route, Tail, Rest, `${Text}${Escaped}`>
  : Segment extends `${infer First}${infer Tail}`
    ? [First, Text] extends [':' | '{', `${infer _}${string}`]
      ? TextStep<Route, Text, `${Segment}/${Rest}`>
      : MixedStep<Route, Tail, Rest, `${Text}${First}`>
    : TextStep<Route, Text, Rest>

type FirstName<Body extends string> =
  PathParamName<`:${Body extends `${infer Head}:${string}` ? Head : Body}`>

type SegmentStep<
  Route,
  Segment extends string,
  Rest extends string,
> = Segment extends `:${infer Body}`
  ? Body extends `${FirstName<Body>}${infer Tail}`
    ? ParamStep<Route, FirstName<Body>, `${Tail}/${Rest}`>
    : MixedStep<Route, Segment, Rest>
  : Segment extends `${string}${':' | '\\' | '{'}${string}`
    ? MixedStep<Route, Segment, Rest>
    : TextStep<Route, Segment, Rest>

type NextStep<Route, Path> = Path extends `${'/' | '**'}${infer Rest}`
  ? NextStep<Route, Rest>
  : Path extends ''
    ? Step<
        Route,
        Route extends { method: infer Method extends string } ? Lowercase<Method> : never,
        undefined,
        undefined
      >
    : Path extends `:{${infer Name}}${infer Rest}`
      ? ParamStep<Route, Name, Rest>
      : Path extends `{${infer Alias}}${infer Rest}`
        ? TextStep<Route, Alias, Rest>
        : Path extends `${infer Segment}/${infer Rest}`
          ? SegmentStep<Route, Segment, Rest>
          : Path extends string
            ? SegmentStep<Route, Path, ''>
            : never

export type FirstSteps<Route> = Route extends { path: infer Path } ? NextStep<Route, Path> : never

export type StepsAfter<Taken extends AnyStep> = Taken extends { rest: string }
  ? NextStep<Taken['route'], Taken['rest']>
  : never
