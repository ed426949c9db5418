import type { Member, Shape } from '../../schema/index.js'

const NAMES = ['name', 'ref', 'slug', 'key', 'code', 'title', 'label', 'login', 'username', 'id']

/** The property of an object that a client means by sending only a string or a number for it. */
export function propertyThatNames(object: Shape, value: unknown): Member | undefined {
  // A branch has a `label` too, but is asked for by its `ref`.
  return NAMES.map((name) => object.find(name)).find((member) => member?.accepts(value))
}
