import type {
  Auth,
  AuthRequirement,
  AuthScheme,
  BearerScheme,
  OAuthFlow,
  OAuthFlowName,
} from '../../contract/index.js'
import { ownValue } from '../../objects.js'
import {
  asText,
  asTexts,
  child,
  type DocumentNode,
  itemsOf,
  membersOf,
  propertiesOf,
} from '../json-schema/document-node.js'
import type { Reader } from './reader.js'

type Scheme = 'basic' | 'bearer' | AuthScheme

/** The flows by their names in OpenAPI 3 and in Swagger 2. */
const FLOW_NAMES: Readonly<Record<string, OAuthFlowName>> = {
  authorizationCode: 'authorizationCode',
  accessCode: 'authorizationCode',
  clientCredentials: 'clientCredentials',
  application: 'clientCredentials',
  implicit: 'implicit',
  password: 'password',
}

function urlsOf(flow: DocumentNode): OAuthFlow {
  const urls: OAuthFlow = {}
  for (const key of ['authorizationUrl', 'tokenUrl', 'refreshUrl'] as const) {
    const url = asText(propertiesOf(flow)[key])
    if (url) urls[key] = url
  }
  return urls
}

/** The flows that have a URL, if they say more than `tokenUrl` alone does. */
function flowsOf(declared: [string, DocumentNode][]): BearerScheme['flows'] {
  const flows: BearerScheme['flows'] = {}
  for (const [declaredName, node] of declared) {
    const name = ownValue(FLOW_NAMES, declaredName)
    const urls = urlsOf(node)
    if (name && Object.keys(urls).length) flows[name] = urls
  }
  const saysMore = Object.entries(flows).some(
    ([name, flow]) => name !== 'clientCredentials' || flow.refreshUrl,
  )
  return saysMore ? flows : undefined
}

function bearer(node: DocumentNode, scopes: string[]): Scheme {
  // In Swagger 2, the scheme itself is its only flow.
  const ownFlow: [string, DocumentNode] = [asText(propertiesOf(node).flow) ?? '', node]
  const declared = [ownFlow, ...membersOf(child(node, 'flows'))]
  const tokenUrl = declared.map(([, flow]) => urlsOf(flow).tokenUrl).find(Boolean)
  const flows = flowsOf(declared)
  const openIdConnectUrl = asText(propertiesOf(node).openIdConnectUrl)
  const details = {
    ...(scopes.length > 0 && { scopes }),
    ...(tokenUrl && { tokenUrl }),
    ...(flows && { flows }),
    ...(openIdConnectUrl && { openIdConnectUrl }),
  }
  return Object.keys(details).length ? { type: 'bearer', ...details } : 'bearer'
}

/** Undefined for a scheme that no request shows, such as mutual TLS. */
function schemeOf(name: string, use: DocumentNode, reader: Reader): Scheme | undefined {
  const keys = reader.isSwagger ? ['securityDefinitions'] : ['components', 'securitySchemes']
  const node = reader.follow(child(reader.root, ...keys, name))
  const { type, scheme, in: location, name: key } = propertiesOf(node)
  const kind = String(type === 'http' ? scheme : type).toLowerCase()
  if (node.value === undefined) {
    reader.warn(
      use,
      `the security scheme "${name}" is not in ${keys.join('.')}; a bearer token stands in for it`,
    )
    return 'bearer'
  }
  if (kind === 'basic') return 'basic'
  if (/^(bearer|oauth2|openidconnect)$/.test(kind)) return bearer(node, asTexts(use.value))
  if (kind === 'mutualtls') return undefined
  const place = location === 'query' || location === 'cookie' ? location : 'header'
  return { type: 'apiKey', in: place, name: asText(key) ?? 'Authorization' }
}

/** The `security` of the document or of an operation; undefined where it has none. */
export function authOf(owner: DocumentNode, reader: Reader): Auth | undefined {
  const security = child(owner, 'security')
  if (!Array.isArray(security.value)) return undefined
  const ways = itemsOf(security).map((requirement): AuthRequirement => {
    const all = membersOf(requirement).flatMap(([name, use]) => schemeOf(name, use, reader) ?? [])
    return all.length > 1 ? { all } : (all[0] ?? false)
  })
  return ways.length > 1 ? ways : (ways[0] ?? false)
}
