import { rsaKeysOf } from '../auth/rsa-key.js'
import { schemePathsOf } from '../auth/token-paths.js'
import { CHALLENGE_METHODS } from './authorize.js'
import { type EndpointName, PROVIDER_FOLDER } from './endpoints.js'
import { jsonReply, type OAuthReply, type OAuthRequest } from './oauth-request.js'
import { RESPONSE_MODES } from './redirects.js'

const STANDARD_SCOPES = ['openid', 'profile', 'email', 'offline_access']

export function answerDiscovery({ issuer, catalog }: OAuthRequest): OAuthReply {
  const urlOf = (name: EndpointName): string => `${issuer}${PROVIDER_FOLDER}/${name}`
  const permissions = Object.values(schemePathsOf(catalog)).flatMap((paths) => [...paths.values()])
  const declaredScopes = permissions.flatMap(({ scopes }) => [...scopes])
  return jsonReply({
    issuer,
    authorization_endpoint: urlOf('authorize'),
    token_endpoint: urlOf('token'),
    userinfo_endpoint: urlOf('userinfo'),
    revocation_endpoint: urlOf('revoke'),
    end_session_endpoint: urlOf('logout'),
    jwks_uri: urlOf('jwks'),
    scopes_supported: [...new Set([...STANDARD_SCOPES, ...declaredScopes])],
    claims_supported: ['sub', 'name', 'email', 'email_verified', 'preferred_username', 'roles'],
    grant_types_supported: [
      'authorization_code',
      'implicit',
      'refresh_token',
      'password',
      'client_credentials',
    ],
    response_types_supported: [
      'code',
      'token',
      'id_token',
      'id_token token',
      'code id_token',
      'code token',
      'code id_token token',
    ],
    response_modes_supported: RESPONSE_MODES,
    code_challenge_methods_supported: CHALLENGE_METHODS,
    token_endpoint_auth_methods_supported: ['none', 'client_secret_basic', 'client_secret_post'],
    id_token_signing_alg_values_supported: ['RS256'],
    subject_types_supported: ['public'],
  })
}

export async function answerJwks({ settings }: OAuthRequest): Promise<OAuthReply> {
  const { publicKey } = await rsaKeysOf(settings.seed)
  return jsonReply({ keys: [publicKey] })
}
