import { catchallOf, dictionaryOf, type Shape, shapeOf } from '../../schema/index.js'
import type { FieldMapLayout } from './layout.js'
import { errorRoleOf, isGeneralKey } from './vocabulary.js'

const isListOfTexts = (shape: Shape): boolean => shape.element?.kind === 'string'

function formOfOtherKeys(shape: Shape): FieldMapLayout['others'] {
  if (!shape.isOpen) return undefined
  const schema = dictionaryOf(shape.schema)?.value ?? catchallOf(shape.schema)
  if (!schema) return 'list'
  const value = shapeOf(schema)
  if (value.accepts(['reason'])) return 'list'
  return value.accepts('reason') ? 'text' : undefined
}

/**
 * `{ "email": ["Required"] }`, with any keys or with one property for each field of a form.
 *
 * @param holdsIssues Whether the object is called `errors` or the like. Then a property may also be
 * a single text.
 */
export function findFieldMap(shape: Shape, holdsIssues: boolean): FieldMapLayout | undefined {
  const members = [...shape.members.values()]
  const others = formOfOtherKeys(shape)
  if (!members.length)
    return others && { kind: 'field map', fields: [], general: undefined, others }

  const roles = members.map(({ key }) => errorRoleOf(key))
  const isOneError = roles.includes('reason') || roles.includes('heading')
  const mayHoldTexts = holdsIssues && !isOneError
  const allHoldReasons = members.every(
    (member) => isListOfTexts(member.shape) || (mayHoldTexts && member.shape.kind === 'string'),
  )
  const listsFields = roles.some((role) => role === undefined || role === 'field')
  if (!allHoldReasons || !listsFields) return undefined
  const general = members.find(({ key }) => isGeneralKey(key))
  return { kind: 'field map', fields: members, general, others }
}
