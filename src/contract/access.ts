/** What is known of a caller: the claims of its token, or what a check or a handshake granted. */
export interface Claims {
  sub?: string
  roles?: readonly string[]
  /** Scopes, with spaces between them. */
  scope?: string
  [claim: string]: unknown
}

/**
 * Looks at a request and gives the caller's claims, `true` to let it in without any, or a falsy
 * value to refuse.
 */
export type CustomAuth = (request: Request) => CustomAuthResult | Promise<CustomAuthResult>
type CustomAuthResult = Claims | boolean | null | undefined

/** The URLs of one OAuth 2 flow. The server answers at their paths, whatever their host. */
export interface OAuthFlow {
  authorizationUrl?: string
  tokenUrl?: string
  refreshUrl?: string
}

export type OAuthFlowName = 'authorizationCode' | 'implicit' | 'password' | 'clientCredentials'

export interface BearerScheme {
  type: 'bearer'
  scopes?: readonly string[]
  /** Where a client gets its token. Without `flows`, that is by client credentials. */
  tokenUrl?: string
  flows?: Partial<Record<OAuthFlowName, OAuthFlow>>
  /** The address of OpenID Connect's discovery document. */
  openIdConnectUrl?: string
}

export type AuthScheme =
  | { type: 'basic' }
  | BearerScheme
  | { type: 'apiKey'; in: 'header' | 'query' | 'cookie'; name: string }

/** One way in. `false` asks for nothing; `all` asks for several credentials together. */
export type AuthRequirement =
  | false
  | 'basic'
  | 'bearer'
  | AuthScheme
  | CustomAuth
  | { all: readonly ('basic' | 'bearer' | AuthScheme | CustomAuth)[] }

/** A requirement, or a list of which any one will do. */
export type Auth = AuthRequirement | readonly AuthRequirement[]

/** Who may call. The server holds callers to these rules once `auth` is turned on. */
export interface AccessRules {
  auth?: Auth
  /** The caller needs one of these. An empty list admits nobody. */
  roles?: readonly string[]
  /** The origins whose pages may call, such as `https://app.example.com`. */
  origins?: readonly string[]
}
