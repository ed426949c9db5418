import { mapValues, type Values } from '../../objects.js'
import { Member, Shape } from '../../schema/index.js'
import type { Binding } from './binding.js'
import type { Resource } from './resource.js'

/** The keys under which one part of the model points to a resource. */
const RESOURCE_KEYS = new Set(['resource', 'target', 'users', 'holder'])

/** The keys under which it points to what is printed elsewhere, or would lead in a circle. */
const POINTER_KEYS = new Set(['inverse', 'reference', 'namedIn'])

function toJson(value: unknown, key = ''): unknown {
  if (typeof value === 'bigint') return String(value)
  if (typeof value === 'function') return undefined
  if (typeof value !== 'object' || value === null) return value
  if (value instanceof Member) return value.key
  if (value instanceof Shape) return value.model ?? value.kind
  if (key === 'views' || key === 'withFixture' || key === 'forUnknownValue') return undefined
  if (Array.isArray(value)) return value.map((item) => toJson(item))
  const object = value as Values
  if (RESOURCE_KEYS.has(key)) return object.name
  if (POINTER_KEYS.has(key)) return toJson(object.member)
  if (key === 'embedded') return toJson(object.shape)
  return mapValues(object, toJson)
}

/** A resource as JSON. A property is given by its key, and a schema or a resource by its name. */
export function resourceToJson(resource: Resource): Values {
  const { view, examples, plain: given, ...rest } = resource
  return toJson({
    ...rest,
    references: view.references,
    derived: view.derived,
    examples: examples.length,
    plainRecords: given?.records.length,
  }) as Values
}

/** A binding as JSON, in the same way. */
export function bindingToJson(binding: Binding): Values {
  const { operation, payload } = binding
  const shown = payload && { path: payload.path, record: payload.record, isList: !!payload.list }
  return toJson({ ...binding, operation: operation.key, payload: shown }) as Values
}
