import { snakeCase } from '../../names/index.js'
import type { Detail } from './types.js'

/** A text, or items to list with commas. Anything empty leaves the line out. */
export type Line = string | readonly string[] | false | undefined

/** `atLeast` reads as `at least`. */
export const inWords = (name: string): string => snakeCase(name).replaceAll('_', ' ')

/** The lines that say anything, in their order. */
export function detailsFrom(lines: Record<string, Line>): Detail[] {
  return Object.entries(lines).flatMap(([label, line]) => {
    const text = [line || []].flat().join(', ')
    return text ? { label, text } : []
  })
}
