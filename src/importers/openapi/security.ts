import type { Auth, AuthRequirement, AuthScheme } from '../../contract/index.js'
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

function bearer(scheme: DocumentNode, scopes: string[]): Scheme {
  const flows = [scheme, ...membersOf(child(scheme, 'flows')).map(([, flow]) => flow)]
  const tokenUrl = flows.map((flow) => asText(propertiesOf(flow).tokenUrl)).find(Boolean)
  if (!scopes.length && !tokenUrl) return 'bearer'
  return { type: 'bearer', ...(scopes.length > 0 && { scopes }), ...(tokenUrl && { tokenUrl }) }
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
