import { endingsOf } from '../../names/index.js'

/**
 * Entries by the names that they are for. A key lists names in snake_case, and each fits the names
 * that end with it. `=make` fits only a whole name.
 */
export type Glossary<T> = Readonly<Record<string, T>>

export interface Match<T> {
  entry: T
  /** It took the whole name, more than one word, or words of the parent's name too. */
  isExact: boolean
}

export type GlossaryFinder<T> = (name: string, parent?: string) => Match<T> | undefined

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
export function glossaryFinder<T>(glossaries: () => readonly Glossary<T>[]): GlossaryFinder<T> {
  let index: Map<string, T> | undefined
  return (name, parent = '') => {
    index ??= indexOf(glossaries())
    const whole = squeeze(name)
    for (const ending of parent ? endingsOf(parent) : []) {
      const entry = index.get(squeeze(ending) + whole)
      if (entry !== undefined) return { entry, isExact: true }
    }
    const entry = index.get(`=${whole}`)
    if (entry !== undefined) return { entry, isExact: true }
    for (const ending of endingsOf(name)) {
      const entry = index.get(squeeze(ending))
      if (entry !== undefined) return { entry, isExact: ending.includes('_') }
    }
    return undefined
  }
}
