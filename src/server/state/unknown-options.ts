import { didYouMean } from '../../names/index.js'

/** The names of the options that are set, and are none of the known ones. */
export function unknownOptionsIn(options: object, known: readonly string[]): string[] {
  return Object.entries(options)
    .filter(([name, value]) => value !== undefined && !known.includes(name))
    .map(([name]) => name)
}

/** An unknown option is only warned of, since programs that pass one have always run. */
export const unknownOptionWarning = (name: string, known: readonly string[]): string =>
  `"${name}" is no option, and is ignored.${didYouMean(name, known)}`
