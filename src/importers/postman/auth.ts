import { asText, child, type DocumentNode, propertiesOf } from '../json-schema/document-node.js'
import type { Credential } from '../samples/exchange.js'
import { fieldsOf } from './fields.js'
import type { Variables } from './variables.js'

/** A setting of an auth. Version 2.1 lists keys and values, where 2.0 has an object. */
function settingOf(settings: DocumentNode, key: string, variables: Variables): string | undefined {
  const listed = fieldsOf(settings, variables).find(({ name }) => name === key)
  return asText(listed?.value ?? propertiesOf(settings)[key])
}

/** The auth in force in a collection, folder or request. */
export function credentialOf(
  owner: DocumentNode,
  inherited: Credential | undefined,
  variables: Variables,
): Credential | undefined {
  const auth = child(owner, 'auth')
  const { type } = propertiesOf(auth)
  if (typeof type !== 'string' || type === 'inherit') return inherited
  if (type === 'noauth') return undefined
  if (type === 'basic') return { type: 'http', scheme: 'basic' }
  if (/^(bearer|oauth2|jwt)$/.test(type)) return { type: 'http', scheme: 'bearer' }
  // Digest, Hawk and the other kinds of signature all fill this header.
  if (type !== 'apikey') return { type: 'apiKey', in: 'header', name: 'Authorization' }
  const settings = child(auth, type)
  return {
    type: 'apiKey',
    in: settingOf(settings, 'in', variables) === 'query' ? 'query' : 'header',
    name: settingOf(settings, 'key', variables) ?? 'X-API-Key',
  }
}
