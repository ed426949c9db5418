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

export type AuthScheme =
  | { type: 'basic' }
  | { type: 'bearer'; scopes?: readonly string[]; tokenUrl?: string }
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
