import type { Catalog } from '../../contract/index.js'
import { schemePathsOf } from '../auth/token-paths.js'

// Which paths are the identity provider's. Only this file is loaded before the first request to one.

export type EndpointName =
  'discovery' | 'jwks' | 'authorize' | 'token' | 'userinfo' | 'revoke' | 'logout'

export interface Endpoint {
  name: EndpointName
  /** The path of the issuer that the client takes this endpoint for. */
  issuerPath: string
}

/** Below an issuer, the folder of the endpoints that its discovery document lists. */
export const PROVIDER_FOLDER = '/oidc'

const DISCOVERY = /^(.*)\/\.well-known\/(?:openid-configuration|oauth-authorization-server)$/
const DISCOVERED = /^(.*)\/oidc\/(jwks|authorize|token|userinfo|revoke|logout)$/
const PROVIDER_SEGMENT = /\/(oidc|\.well-known)\//

/** Some SDKs skip discovery, and put a usual path after the provider's address. */
const USUAL_PATHS: readonly { name: EndpointName; pattern: RegExp; needsClient?: boolean }[] = [
  { name: 'jwks', pattern: /\/\.well-known\/jwks\.json$/ },
  { name: 'authorize', pattern: /\/(authorize|auth)$/, needsClient: true },
  { name: 'token', pattern: /\/(oauth2?|openid-connect)\/token$/ },
  { name: 'userinfo', pattern: /(^|\/oauth2?|\/openid-connect)\/userinfo$/i },
  { name: 'revoke', pattern: /\/(oauth2?|openid-connect)\/revoke$/ },
  { name: 'logout', pattern: /\/logout$/, needsClient: true },
]

/** Any path may be an issuer, so that an app need only change the host of its provider. */
function discoverableEndpointAt(path: string): Endpoint | undefined {
  const [, ofDocument] = DISCOVERY.exec(path) ?? []
  if (ofDocument !== undefined) return { name: 'discovery', issuerPath: ofDocument }
  const [, issuerPath = '', name] = DISCOVERED.exec(path) ?? []
  return name ? { name: name as EndpointName, issuerPath } : undefined
}

function declaredEndpointAt(catalog: Catalog, path: string, method: string): Endpoint | undefined {
  const { token, authorization, discovery } = schemePathsOf(catalog)
  const isToken = token.has(path)
  // Some APIs have one URL for both.
  if (isToken && (method === 'POST' || !authorization.has(path))) {
    return { name: 'token', issuerPath: '' }
  }
  if (authorization.has(path)) return { name: 'authorize', issuerPath: '' }
  return discovery.has(path) ? { name: 'discovery', issuerPath: '' } : undefined
}

/** The provider's endpoint that a request is for, if any. */
export function findOAuthEndpoint(
  catalog: Catalog,
  request: { path: string; method: string; namesClient: boolean },
): Endpoint | undefined {
  const { path, method, namesClient } = request
  const known = discoverableEndpointAt(path) ?? declaredEndpointAt(catalog, path, method)
  if (known) return known
  // The contract's own path, called with the wrong method, must get its 405.
  if (catalog.matchRoutes(path).some(({ value }) => value.path === path)) return undefined
  const usual = USUAL_PATHS.find(
    ({ pattern, needsClient }) => pattern.test(path) && (namesClient || !needsClient),
  )
  // Such SDKs expect the address with its last slash as the issuer.
  return usual && { name: usual.name, issuerPath: '/' }
}

/**
 * Whether a path is surely the provider's and no page of an app, where both share a port. That
 * leaves out the usual paths, and an authorization URL that is visited without a client.
 */
export function isProviderRequest(catalog: Catalog, path: string, query: URLSearchParams): boolean {
  const isSignIn = query.has('client_id') && schemePathsOf(catalog).authorization.has(path)
  return isSignIn || discoverableEndpointAt(path) !== undefined
}

/** Whether a route such as `/:owner/:repo` fits one of the provider's paths only by chance. */
export function hidesProvider(template: string, path: string): boolean {
  return (
    PROVIDER_SEGMENT.test(path) &&
    !PROVIDER_SEGMENT.test(template) &&
    discoverableEndpointAt(path) !== undefined
  )
}
