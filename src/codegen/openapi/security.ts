import type { Auth, AuthRequirement, AuthScheme } from '../../contract/index.js'
import { freeName } from './schema-writer.js'

/** Any one entry will do; each names the schemes that are needed together, with their scopes. */
export type Security = Record<string, readonly string[]>[]

function partsOf(requirement: AuthRequirement): AuthScheme[] {
  if (typeof requirement === 'string') return [{ type: requirement }]
  // What a function checks cannot be said in a document.
  if (typeof requirement !== 'object') return []
  return 'all' in requirement ? requirement.all.flatMap(partsOf) : [requirement]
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
    const entries = [...this.schemes.values()].map(({ name, scheme, scopes }) => {
      if (scheme.type === 'apiKey')
        return [name, { type: 'apiKey', in: scheme.in, name: scheme.name }]
      if (scheme.type === 'basic' || !scheme.tokenUrl)
        return [name, { type: 'http', scheme: scheme.type }]
      const flow = {
        tokenUrl: scheme.tokenUrl,
        scopes: Object.fromEntries([...scopes].map((scope) => [scope, ''])),
      }
      return [name, { type: 'oauth2', flows: { clientCredentials: flow } }]
    })
    return Object.fromEntries(entries)
  }

  private entryOf(scheme: AuthScheme): [string, readonly string[]] {
    const { scopes = [], tokenUrl } = scheme.type === 'bearer' ? scheme : {}
    const key =
      scheme.type === 'apiKey' ? `${scheme.in} ${scheme.name}` : `${scheme.type} ${tokenUrl}`
    const isTaken = (name: string): boolean =>
      [...this.schemes.values()].some((known) => known.name === name)
    const known = this.schemes.get(key) ?? {
      name: freeName(tokenUrl ? 'oauth2' : scheme.type, isTaken),
      scheme,
      scopes: new Set(),
    }
    this.schemes.set(key, known)
    for (const scope of scopes) known.scopes.add(scope)
    return [known.name, scopes]
  }
}
