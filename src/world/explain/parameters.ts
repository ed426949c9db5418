import { type Parameter, signatureOf } from '../../conventions/index.js'
import { isPlainObject, type Values } from '../../objects.js'
import { type Binding, bindingToJson } from '../model/index.js'

const isArgument = (part: Values): boolean =>
  typeof part.in === 'string' && Array.isArray(part.path)

/** The names of the arguments anywhere in a printed binding, so a new field needs no line here. */
function argumentNamesIn(part: unknown): string[] {
  if (Array.isArray(part)) return part.flatMap(argumentNamesIn)
  if (!isPlainObject(part)) return []
  const inner = Object.values(part).flatMap(argumentNamesIn)
  if (!isArgument(part)) return inner
  const isIdleFilter = 'filter' in part && part.filter === undefined && !part.across && !part.flags
  return isIdleFilter ? inner : [String(part.name), ...inner]
}

function isReadOtherwise(binding: Binding, { in: place, name, shape }: Parameter): boolean {
  // The keys of an object of conditions are known only once a request has them.
  if ('filters' in binding && (shape.element ?? shape).kind === 'object') return true
  if (place === 'body') return binding.action !== 'list' && binding.action !== 'count'
  const takesQuery = 'takesQuery' in binding && binding.takesQuery
  return takesQuery && binding.resource.shape.find(name) !== undefined
}

/** The declared parameters that a binding does not read. A write's body is its record. */
export function unusedParametersOf(binding: Binding): Parameter[] {
  const { parameters } = signatureOf(binding.operation)
  const candidates = parameters.filter((parameter) => !isReadOtherwise(binding, parameter))
  if (candidates.length === 0) return []
  const used = new Set(argumentNamesIn(bindingToJson(binding)))
  return candidates.filter(({ name }) => !used.has(name))
}
