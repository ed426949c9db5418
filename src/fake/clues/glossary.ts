import { cached } from '../../caching.js'
import { endingsOf } from '../../names/index.js'
import { listOf } from '../realism/words.js'

/**
 * Entries by the names that they are for. A key lists names in snake_case, and each fits the names
 * that end with it. `=make` fits only a whole name.
 */
export type Glossary<T> = Readonly<Record<string, T>>

export interface Match<T> {
  entry: T
  /** It took the whole name, or more than one word. */
  isExact: boolean
  /** It took words of the parent's name too, as `currency_symbol` does for `Currency.symbol`. */
  usesParent: boolean
}

const squeeze = (name: string): string => name.replaceAll('_', '')

function indexOf<T>(glossaries: readonly Glossary<T>[]): Map<string, T> {
  const index = new Map<string, T>()
  for (const glossary of glossaries) {
    for (const [names, entry] of Object.entries(glossary)) {
      for (const name of squeeze(names).split(' ')) index.set(name, entry)
    }
  }
  return index
}

/** Looks up the longest ending of "parent, then name". Nothing is indexed until the first call. */
export function glossaryFinder<T>(
  glossaries: () => readonly Glossary<T>[],
): (name: string, parent?: string) => Match<T> | undefined {
  let index: Map<string, T> | undefined
  return (name, parent = '') => {
    index ??= indexOf(glossaries())
    const whole = squeeze(name)
    for (const ending of parent ? endingsOf(parent) : []) {
      const entry = index.get(squeeze(ending) + whole)
      if (entry !== undefined) return { entry, isExact: true, usesParent: true }
    }
    const entry = index.get(`=${whole}`)
    if (entry !== undefined) return { entry, isExact: true, usesParent: false }
    for (const ending of endingsOf(name)) {
      const entry = index.get(squeeze(ending))
      if (entry !== undefined) return { entry, isExact: ending.includes('_'), usesParent: false }
    }
    return undefined
  }
}

const lists = new Map<string, string[]>()

/** The items of one of the word lists, which is split when it is first used. */
export function wordsOf(list: string): string[] {
  return lists.get(list) ?? cached(lists, list, () => listOf(list))
}
