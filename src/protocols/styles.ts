import type { FieldLocation, ParameterStyle, RouteConfig } from '../contract/index.js'
import { ownValue } from '../objects.js'

/** What the field codecs read of a route. */
export type FieldRoute = Pick<RouteConfig, 'input' | 'styles'>

export interface Style extends Required<Pick<ParameterStyle, 'style' | 'explode'>> {
  /** What stands between the items of a list that is written as one text. */
  separator: string
}

const SEPARATORS: Record<string, string> = {
  spaceDelimited: ' ',
  pipeDelimited: '|',
  tabDelimited: '\t',
}

const EXPLODED_SEPARATORS: Record<string, string> = { label: '.', matrix: ';' }

/** A field's style, with the defaults filled in. */
export function styleOf(route: FieldRoute, location: FieldLocation, name: string): Style {
  const fallback = location === 'query' || location === 'form' ? 'deepObject' : 'simple'
  const {
    style = fallback,
    explode = style === 'form' || style === 'deepObject',
  }: Partial<ParameterStyle> = ownValue(route.styles?.[location], name) ?? {}
  const separator = SEPARATORS[style] ?? (explode ? EXPLODED_SEPARATORS[style] : undefined) ?? ','
  return { style, explode, separator }
}

/** Whether a query, form or cookie gives each item or property a key of its own. */
export const isSpread = ({ style, explode }: Style): boolean =>
  style === 'deepObject' || (explode && style !== 'json')

/** The parameter that is the whole query, if a route has one. */
export const wholeQueryName = ({ styles }: FieldRoute): string | undefined =>
  Object.keys(styles?.query ?? {}).find((name) => styles?.query?.[name]?.isWholeQuery)
