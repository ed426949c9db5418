import { flatCase, snakeCase, upperFirst } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'

/** A property that is read as `{ value, label }`, and written as its value. */
export interface LabelledChoice {
  member: Member
  value: Member
  label: Member
  /** The label of each value that the schema lists. */
  labels: Record<string, unknown>
}

const LABEL_NAMES = ['label', 'display', 'display_name']
/** There may be a colour or a description too. */
const MOST_PROPERTIES = 3

function labelsOf({ values }: Shape, label: Member): Record<string, unknown> {
  const listed = label.shape.values
  const entries = values.map((value, index) => {
    const text = String(value)
    const namesake = listed.find((it) => flatCase(String(it)) === flatCase(text))
    const atSamePlace = listed.length === values.length ? listed[index] : undefined
    return [text, namesake ?? atSamePlace ?? upperFirst(snakeCase(text).replaceAll('_', ' '))]
  })
  return Object.fromEntries(entries.filter(([, text]) => label.accepts(text)))
}

export function findLabelledChoices(record: Shape): LabelledChoice[] {
  return [...record.members.values()].flatMap((member) => {
    const shape = member.shape.element ?? member.shape
    if (shape.kind !== 'object' || shape.members.size > MOST_PROPERTIES) return []
    const value = shape.members.get('value')
    const label = LABEL_NAMES.map((name) => shape.find(name)).find(Boolean)
    if (!value || !label || value.shape.isComposite) return []
    return [{ member, value, label, labels: labelsOf(value.shape, label) }]
  })
}
