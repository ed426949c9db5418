import type {
  Aliases,
  DefinitionIn,
  Get,
  ParamsOutput,
  PathParamName,
} from '../../contract/index.js'
import type { InterceptedRequest, Interceptor, InterceptorList } from '../core/interceptors.js'
import type { ConnectionOptions } from '../core/options.js'
import type { NamedOperation } from './operations.js'
import type { FirstSteps } from './path-steps.js'
import type { InferTree, PathTree } from './path-tree.js'
import type { ServiceClient } from './services.js'

type DefinitionsOf<Api> = DefinitionIn<Api[keyof Api]>

type RoutesOf<Api> = Extract<DefinitionsOf<Api>, { kind: 'endpoint' | 'stream' }>

type NameOf<Api, Name extends keyof Api, Kind> =
  DefinitionIn<Api[Name]> extends { kind: Kind } ? Name : never

type AliasesInPath<Path> = Path extends `${infer Head}{${infer Name}}${infer Rest}`
  ? (Head extends `${string}${':' | '\\'}` ? never : Name) | AliasesInPath<Rest>
  : never

/** The aliases in paths for which their own definition has no value. */
type MissingAliases<Definition> = Definition extends { path: `${string}{${string}` }
  ? Exclude<AliasesInPath<Definition['path']>, OwnAliases<Get<Definition, 'alias'>>>
  : never

type OwnAliases<Given> = string extends keyof NonNullable<Given> ? never : keyof Given

/**
 * `{ alias: { … } }` with every alias that a contract's paths need, or nothing where they need
 * none.
 */
export type AliasOptionFromApiSchema<Api> = [MissingAliases<DefinitionsOf<Api>>] extends [never]
  ? Record<never, never>
  : { alias: Record<MissingAliases<DefinitionsOf<Api>>, string> }

export interface BaseOptions<Api> extends ConnectionOptions {
  /** The contract: any object of definitions, such as a module's namespace. */
  apiSchema: Api
  /** Values for the `{name}` aliases in paths. */
  alias?: Aliases
  /** Options for single services, in place of the client's. */
  services?: NoInfer<{ [Name in keyof Api as NameOf<Api, Name, 'service'>]?: ConnectionOptions }>
}

export type ApiClientOptions<Api> = BaseOptions<Api> & NoInfer<AliasOptionFromApiSchema<Api>>

type Named<Definition> = Definition extends { kind: 'service' }
  ? ServiceClient<Definition>
  : NamedOperation<Definition>

type EndpointMatch<Api> = {
  [Name in keyof Api]: DefinitionIn<Api[Name]> extends { kind: 'endpoint' | 'stream' }
    ? { name: Name; endpoint: Api[Name]; params: ParamsOutput<DefinitionIn<Api[Name]>> }
    : never
}[keyof Api]

type UriParams<Names extends string> = [Names] extends [never]
  ? [params?: Record<string, string | number>]
  : [params: Record<Names, string | number | bigint | boolean | object>]

export interface ApiClient<Api> {
  /** Endpoints and streams by path: `api.pets.id('7').get()`. */
  api: PathTree<FirstSteps<RoutesOf<Api>>>
  /** Endpoints, streams and services by name: `call.getPet({ param: { id: 7 } })`. */
  call: {
    [Name in keyof Api as NameOf<Api, Name, 'endpoint' | 'stream' | 'service'>]: Named<
      DefinitionIn<Api[Name]>
    >
  }
  /** For `typeof` only: `typeof client.infer.pets.id.get.response`. */
  infer: InferTree<FirstSteps<RoutesOf<Api>>>
  interceptors: {
    request: InterceptorList<Interceptor<InterceptedRequest, RequestInit>>
    response: InterceptorList<Interceptor<Response>>
  }
  /** The URL of a path, with the base URL, aliases and parameters in place. */
  createEndpointUri<Path extends string>(
    path: Path,
    ...params: UriParams<PathParamName<Path>>
  ): string
  /**
   * The endpoint behind a URL, with its parsed parameters. Without a method, the first that was
   * declared.
   */
  matchEndpointUri(url: string | URL, method?: string): EndpointMatch<Api> | undefined
}
