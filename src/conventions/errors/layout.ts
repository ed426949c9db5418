import type { Member, Shape } from '../../schema/index.js'

/** The ways to say where an issue is. The examples are for the first tag of a JSON body. */
export type PlaceStyle =
  /** `'tags.0'` */
  | 'dotted'
  /** `'body.tags.0'` */
  | 'dotted with part'
  /** `['tags', 0]` */
  | 'keys'
  /** `['body', 'tags', 0]` */
  | 'keys with part'
  /** `'/tags/0'` */
  | 'pointer'
  /** `'body'` */
  | 'part'

/** The parts of a request, by the names that error bodies have for them. */
export type RequestPart = 'body' | 'path' | 'query' | 'header' | 'cookie'

export interface PlaceLayout {
  kind: 'place'
  style: PlaceStyle
  shape: Shape
  /** Set where a neighbouring property stands for the other parts of a request. */
  parts?: readonly RequestPart[]
}

/** An object that has the wrong fields as its keys, and their reasons as its values. */
export interface FieldMapLayout {
  kind: 'field map'
  /** The fields that the schema lists. */
  fields: readonly Member[]
  /** The property for reasons that belong to no field, such as `non_field_errors`. */
  general: Member | undefined
  /** How any other field has its reasons. Nothing where the object takes no other keys. */
  others: 'list' | 'text' | undefined
}

export interface ObjectLayout {
  kind: 'object'
  properties: readonly { member: Member; layout: ErrorLayout }[]
}

/** What an error body, or a part of it, has room to say. */
export type ErrorLayout =
  | { kind: 'reason'; shape: Shape }
  /** The value that was refused, or facts about it. A fake would mislead here. */
  | { kind: 'refused value' }
  /** One item for each issue. */
  | { kind: 'list'; item: ErrorLayout }
  | PlaceLayout
  | FieldMapLayout
  | ObjectLayout

/** Whether a layout says which field is wrong, so that its reasons need not. */
export function namesFields(layout: ErrorLayout): boolean {
  if (layout.kind === 'list') return namesFields(layout.item)
  if (layout.kind === 'object') return layout.properties.some((it) => namesFields(it.layout))
  return layout.kind === 'field map' || (layout.kind === 'place' && layout.style !== 'part')
}
