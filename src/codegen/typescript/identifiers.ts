import { type Declaration, isCall, undocumented, uniqueNames } from '../../importers/index.js'
import { camelCase, flatCamelCase, pascalCase } from '../../names/index.js'

/**
 * `id` goes by the document's ids, such as `operationId`. `short` does too, without what a framework
 * added to them. `path` gives mock-dash's names, from method and path.
 */
export type Naming = 'id' | 'short' | 'path'

/** What a declaration is called, in any spelling. */
export type NameOf = (declaration: Declaration) => string

export interface Identifiers {
  values: Map<Declaration, string>
  /** Of models and enums. */
  types: Map<Declaration, string>
}

function valueName(declaration: Declaration, name: string, naming: Naming): string {
  const { role } = declaration
  if (role === 'part') return camelCase(name)
  if (role === 'model') {
    const mockDashName = naming === 'path' ? flatCamelCase(name) : ''
    return `${mockDashName || camelCase(name) || 'unnamed'}Model`
  }
  const expression = undocumented(declaration.expression())
  if (naming !== 'path' || expression.kind !== 'route' || expression.head.webhook) return name
  return flatCamelCase(`${expression.head.method} ${expression.head.path}`)
}

/** Where two would share a name, the earlier one keeps it. */
export function identifiersOf(
  declarations: Iterable<Declaration>,
  naming: Naming,
  nameOf: NameOf,
): Identifiers {
  const uniqueValue = uniqueNames(['RegExp'])
  const uniqueType = uniqueNames()
  const identifiers: Identifiers = { values: new Map(), types: new Map() }
  for (const declaration of declarations) {
    const name = nameOf(declaration)
    identifiers.values.set(declaration, uniqueValue(valueName(declaration, name, naming)))
    if (declaration.role === 'model' || isCall(declaration.expression(), 'defineEnum')) {
      identifiers.types.set(declaration, uniqueType(pascalCase(name) || 'Unnamed'))
    }
  }
  return identifiers
}
