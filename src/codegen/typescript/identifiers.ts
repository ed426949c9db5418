import { type Declaration, isCall, undocumented, uniqueNames } from '../../importers/index.js'
import { camelCase, flatCamelCase, pascalCase } from '../../names/index.js'

/**
 * `id` goes by the document's ids, such as `operationId`. `path` gives mock-dash's names, from
 * method and path.
 */
export type Naming = 'id' | 'path'

export interface Identifiers {
  values: Map<Declaration, string>
  /** Of models and enums. */
  types: Map<Declaration, string>
}

function valueName(declaration: Declaration, naming: Naming): string {
  const { role, name } = declaration
  if (role === 'part') return camelCase(name)
  if (role === 'model') {
    const mockDashName = naming === 'path' ? flatCamelCase(name) : ''
    return `${mockDashName || camelCase(name) || 'unnamed'}Model`
  }
  const expression = undocumented(declaration.expression())
  if (naming === 'id' || expression.kind !== 'route') return name
  return flatCamelCase(`${expression.head.method} ${expression.head.path}`)
}

/** Where two would share a name, the earlier one keeps it. */
export function identifiersOf(declarations: Iterable<Declaration>, naming: Naming): Identifiers {
  const uniqueValue = uniqueNames(['RegExp'])
  const uniqueType = uniqueNames()
  const identifiers: Identifiers = { values: new Map(), types: new Map() }
  for (const declaration of declarations) {
    const name = uniqueValue(valueName(declaration, naming))
    identifiers.values.set(declaration, name)
    if (declaration.role === 'model' || isCall(declaration.expression(), 'defineEnum')) {
      identifiers.types.set(declaration, uniqueType(pascalCase(declaration.name) || 'Unnamed'))
    }
  }
  return identifiers
}
