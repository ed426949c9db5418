import { possibleConditions, subjectNamed } from '../../conventions/index.js'
import { snakeCase } from '../../names/index.js'
import { setOwn } from '../../objects.js'
import { enumValuesOf, hasNullWrapper, isLazy } from '../../schema/index.js'
import type { ObjectStep } from './entries.js'
import type { Property } from './property.js'

/** A nullable property that applies only while the enum `key` has one of `values`. */
interface Conditional {
  property: Property
  key: string
  values: unknown[]
}

function conditionalOf(
  property: Property,
  siblings: readonly Property[],
  model: string,
): Conditional | undefined {
  const { name, metadata } = property
  const conditions = possibleConditions(name, subjectNamed(model).noun, metadata.description)
  for (const { on, words } of conditions) {
    const other = siblings.find((it) => it.name === on && it !== property)
    const [schema] = other?.schemas ?? []
    if (!other || !schema) continue
    const values = enumValuesOf(schema).filter((it) => words.includes(snakeCase(String(it))))
    if (values.length > 0) return { property, key: other.key, values }
  }
  return undefined
}

/** Sets to null what does not apply to an object, such as the interest of an account that is no loan. */
export function conditionsKeeper(
  properties: readonly Property[],
  model: string,
): ObjectStep | undefined {
  const conditionals = properties
    .filter((it) => it.schemas.every((schema) => !isLazy(schema) && hasNullWrapper(schema)))
    .flatMap((it) => conditionalOf(it, properties, model) ?? [])
    .filter(({ property }) => property.isNullable())
  if (conditionals.length === 0) return undefined

  return (object, { run }, kept) => {
    if (run.style !== 'typical' || run.attempt > 0) return
    for (const { property, key, values } of conditionals) {
      const isFaked = Object.hasOwn(object, property.key) && kept?.[property.key] === undefined
      const applies = !Object.hasOwn(object, key) || values.includes(object[key])
      if (isFaked && !applies) setOwn(object, property.key, null)
    }
  }
}
