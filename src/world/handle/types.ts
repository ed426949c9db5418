import type { DefinitionIn } from '../../contract/index.js'
import type { Overrides } from '../../fake/index.js'
import type { Input, Schema } from '../../schema/index.js'

type Loose = Record<string, unknown>
type Payload = 'data' | 'items' | 'results' | 'result' | 'records' | 'rows' | 'content'

type PageFact<Answer> = 'total' | 'count' | 'next' | 'page' | `${keyof Answer & string}Count`

type ListedIn<Answer> = {
  [Key in keyof Answer]-?: NonNullable<Answer[Key]> extends readonly (infer Item extends object)[]
    ? Item
    : never
}[keyof Answer]

/** The record in an answer: itself, an item of its list, or what its envelope holds. */
type RecordIn<Answer> = Answer extends readonly (infer Item)[]
  ? Item
  : 'id' extends keyof Answer
    ? Answer
    : [keyof Answer & Payload] extends [never]
      ? [keyof Answer & PageFact<Answer>] extends [never]
        ? Answer
        : [ListedIn<Answer>] extends [never]
          ? Answer
          : ListedIn<Answer>
      : RecordIn<NonNullable<Answer[keyof Answer & Payload]>>

type RecordOfDefinition<Definition> = Definition extends { response: infer Response extends Schema }
  ? RecordIn<Input<Response>>
  : never

type Reading<Api, Path> = Extract<
  DefinitionIn<Api[keyof Api]>,
  { kind: 'endpoint'; method: 'GET'; path: Path }
>

/** The read of one record, else the list. `/pets/:id/toys` fits the first pattern too, so it is taken out. */
type NamedRecord<Api, Name extends string> = OrElse<
  RecordOfDefinition<
    Exclude<
      Reading<Api, `${string}/${Name}/:${string}`>,
      { path: `${string}/${Name}/:${string}/${string}` }
    >
  >,
  RecordOfDefinition<Reading<Api, `${string}/${Name}`>>
>

type OrElse<Type, Fallback> = [Type] extends [never] ? Fallback : Type

/** The type of a resource's records, from its name in a contract or from an endpoint that shows them. */
export type RecordOf<Api, Target> = OrElse<
  Target extends string ? NamedRecord<Api, Target> : RecordOfDefinition<DefinitionIn<Target>>,
  Loose
>

type Id = string | number | bigint

/** Where a resource is nested: the values of the parameters in its path, such as `{ postId: 1 }`. */
export interface Within {
  parent?: Readonly<Record<string, Id>>
}

export interface ResourceInfo {
  name: string
  /** The route that shows its records most fully. */
  path: string
  /** The property that holds a record's id. */
  id: string | undefined
  schema: Schema
  /** Under `parent`. */
  count: number
  /** It is one record, whose id is `''`. */
  isSingleton: boolean
  /** For each parameter in its path, a value that has records. */
  parent: Record<string, string>
}

/** The records behind the endpoints. A resource is given by its name, or by an endpoint that shows its records. */
export interface World<Api = unknown> {
  /** What was found in the contract. */
  resources(): ResourceInfo[]
  list<Target extends string | object>(
    resource: Target,
    options?: Within & { offset?: number; limit?: number },
  ): RecordOf<Api, Target>[]
  count(resource: string | object, options?: Within): number
  /** What a read of the id gives: nothing once it is deleted. */
  get<Target extends string | object>(
    resource: Target,
    id: Id,
    options?: Within,
  ): RecordOf<Api, Target> | undefined
  /** Adds a record. What `values` leaves out is filled in. */
  create<Target extends string | object>(
    resource: Target,
    values?: NoInfer<Overrides<RecordOf<Api, Target>>>,
    options?: Within,
  ): RecordOf<Api, Target>
  /** Merges `values` into a record. */
  update<Target extends string | object>(
    resource: Target,
    id: Id,
    values: NoInfer<Overrides<RecordOf<Api, Target>>>,
    options?: Within,
  ): RecordOf<Api, Target>
  remove(resource: string | object, id: Id, options?: Within): void
  /** Makes these the resource's only records. What each leaves out is filled in. */
  replace<Target extends string | object>(
    resource: Target,
    records: readonly NoInfer<Overrides<RecordOf<Api, Target>>>[],
  ): void
  /** Forgets the writes to one resource, or to all. */
  reset(resource?: string | object): void
}
