import type { Auth, AuthRequirement, AuthScheme, BearerScheme } from '../../contract/index.js'
import { mapValues, type Values } from '../../objects.js'
import { freeName } from './schema-writer.js'

/** Any one entry will do; each names the schemes that are needed together, with their scopes. */
export type Security = Record<string, readonly string[]>[]

type SchemeObject = Values & { type: string }

function partsOf(requirement: AuthRequirement): AuthScheme[] {
  if (typeof requirement === 'string') return [{ type: requirement }]
  // What a function checks cannot be said in a document.
  if (typeof requirement !== 'object') return []
  return 'all' in requirement ? requirement.all.flatMap(partsOf) : [requirement]
}

function describeBearer(scheme: BearerScheme, scopes: Iterable<string>): SchemeObject {
  const { tokenUrl, openIdConnectUrl } = scheme
  if (openIdConnectUrl) return { type: 'openIdConnect', openIdConnectUrl }
  const flows = scheme.flows ?? (tokenUrl && { clientCredentials: { tokenUrl } })
  if (!flows) return { type: 'http', scheme: 'bearer' }
  const described = Object.fromEntries([...scopes].map((scope) => [scope, '']))
  return { type: 'oauth2', flows: mapValues(flows, (flow) => ({ ...flow, scopes: described })) }
}

function describeScheme(scheme: AuthScheme, scopes: Iterable<string>): SchemeObject {
  if (scheme.type === 'apiKey') return { type: 'apiKey', in: scheme.in, name: scheme.name }
  if (scheme.type === 'basic') return { type: 'http', scheme: 'basic' }
  return describeBearer(scheme, scopes)
}

/** Writes auth rules, and gathers the schemes that they name. */
export class SecurityWriter {
  private readonly schemes = new Map<
    string,
    { name: string; scheme: AuthScheme; scopes: Set<string> }
  >()

  write(auth: Auth | undefined): Security | undefined {
    if (auth === undefined) return undefined
    const requirements = auth === false ? [] : [auth].flat()
    return requirements.map((requirement) =>
      Object.fromEntries(partsOf(requirement).map((part) => this.entryOf(part))),
    )
  }

  components(): Record<string, object> {
    const known = [...this.schemes.values()]
    return Object.fromEntries(
      known.map(({ name, scheme, scopes }) => [name, describeScheme(scheme, scopes)]),
    )
  }

  private entryOf(scheme: AuthScheme): [string, readonly string[]] {
    const { scopes = [] } = scheme.type === 'bearer' ? scheme : {}
    // Uses that differ only in their scopes share one scheme.
    const described = describeScheme(scheme, [])
    const key = JSON.stringify(described)
    const isTaken = (name: string): boolean =>
      [...this.schemes.values()].some((known) => known.name === name)
    const known = this.schemes.get(key) ?? {
      name: freeName(described.type === 'http' ? scheme.type : described.type, isTaken),
      scheme,
      scopes: new Set(),
    }
    this.schemes.set(key, known)
    for (const scope of scopes) known.scopes.add(scope)
    return [known.name, scopes]
  }
}
