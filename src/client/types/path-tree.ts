import type { $ZodErrorTree } from 'zod/v4/core'
import type { DeclaredInput, FieldsOutput, Get, ParamNamesOf } from '../../contract/index.js'
import type { ParamValue } from './arguments.js'
import type { JsonOf, PathOperation } from './operations.js'
import type { AnyStep, StepsAfter } from './path-steps.js'
import type { DataOf } from './results.js'
import type { Received, StreamItem } from './streams.js'

type Intersection<Union> = (Union extends unknown ? (member: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never

type Ends<Steps extends AnyStep> = Steps extends { rest: undefined } ? Steps['route'] : never

type ValueFor<Steps extends AnyStep> = Steps extends { param: infer Name extends string }
  ? ParamValue<Steps['route'], Name, never>
  : never

type Children<Steps extends AnyStep> = [Steps] extends [never] ? unknown : PathTree<Steps>

type ByParam<Steps extends AnyStep> = [Steps] extends [never]
  ? unknown
  : (value: string | number | ValueFor<Steps>) => PathTree<StepsAfter<Steps>>

/**
 * `client.api`. Steps that share a key are gathered into one union by the key remapping, in one
 * pass.
 */
export type PathTree<Steps extends AnyStep> = {
  [Each in Steps as Each['key']]: PathNode<Each>
}

type PathNode<Steps extends AnyStep> = Intersection<PathOperation<Ends<Steps>>> &
  ByParam<Extract<Steps, { param: string }>> &
  Children<StepsAfter<Extract<Steps, { param: undefined }>>>

export interface InferredInputs<Route> {
  params: { [Name in ParamNamesOf<Route>]: string }
  query: FieldsOutput<DeclaredInput<Route, 'query'>>
  json: JsonOf<Route>
  form: FieldsOutput<DeclaredInput<Route, 'form'>>
}

type InferredStream<Route> = Route extends { transport: 'websocket' }
  ? { $ws: { serverToClient: Received<Route>; clientToServer: Received<Route, 'client'> } }
  : Route extends { kind: 'stream' }
    ? {
        $stream: {
          response: Route extends { transport: 'sse' }
            ? FieldsOutput<Get<Route, 'events'>>
            : StreamItem<Route>
        }
      }
    : never

type Inferred<Route> = Route extends { kind: 'endpoint' }
  ? InferredInputs<Route> & { response: DataOf<Route>; parseError: $ZodErrorTree<JsonOf<Route>> }
  : Route extends { kind: 'stream' }
    ? InferredInputs<Route> & InferredStream<Route>
    : never

/** `client.infer`. A stream's types are under its method, and straight under its path as well. */
export type InferTree<Steps extends AnyStep> = {
  [Each in Steps as Each['key']]: InferNode<Each>
} & Intersection<InferredStream<Ends<Steps>>>

type InferNode<Steps extends AnyStep> = Intersection<Inferred<Ends<Steps>>> &
  ([StepsAfter<Steps>] extends [never] ? unknown : InferTree<StepsAfter<Steps>>)
