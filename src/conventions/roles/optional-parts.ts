import type { RoleConvention } from './convention.js'

/** A nullable object, such as an `assignee`: a new record has none unless it is given one. */
export const optionalParts: RoleConvention = {
  name: 'nullable object',
  roleOf({ shape, isNullable }) {
    const isObject = shape.kind === 'object' || shape.isExpandable
    return isObject && isNullable ? { kind: 'optionalPart' } : undefined
  },
}
