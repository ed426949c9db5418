import { type Declaration, undocumented } from '../../importers/index.js'
import { camelCase, pascalCase } from '../../names/index.js'

/** `getPetUsingGET_1`, and `Controller` in `PetsController_findAll`. */
const FILLER = /Using(GET|PUT|POST|PATCH|DELETE|HEAD|OPTIONS)\d*$|(?<=.)Controller(?=[A-Z])/g

/** An endpoint's name without what its framework added, such as its path and its method. */
function shortened(definition: Declaration): string {
  const { name } = definition
  const expression = undocumented(definition.expression())
  if (expression.kind !== 'route') return name
  const { method, path, webhook } = expression.head
  const route = pascalCase(`${webhook?.event ?? path} ${method.toLowerCase()}`)
  // A name in snake_case has lost the capitals of its path.
  const endsWithRoute =
    name.length > route.length && name.toLowerCase().endsWith(route.toLowerCase())
  return endsWithRoute ? name.slice(0, -route.length) : name.replace(FILLER, '') || name
}

/**
 * The shorter names of endpoints, and of the models that are named after them. Where two endpoints
 * would share a name, neither gets it, so that their order does not decide.
 */
export function shortNames(
  definitions: readonly Declaration[],
  models: readonly Declaration[],
): Map<string, string> {
  const wishes = new Map(definitions.map((definition) => [definition.name, shortened(definition)]))
  const counts = new Map<string, number>()
  for (const short of wishes.values()) counts.set(short, (counts.get(short) ?? 0) + 1)
  const granted = [...wishes].filter(([long, short]) => long !== short && counts.get(short) === 1)

  const names = new Map(granted)
  const taken = new Set(models.map(({ name }) => camelCase(name)))
  for (const model of models) {
    const name = pascalCase(model.name)
    const owner = granted.find(([long]) => name.endsWith(pascalCase(long)))
    if (!owner) continue
    const [long, short] = owner.map(pascalCase) as [string, string]
    const wanted = name.slice(0, -long.length) + short
    if (!taken.has(camelCase(wanted))) names.set(model.name, wanted)
  }
  return names
}
