const QUERY_LANGUAGE = /[=<>~{}]|\w\(| (eq|ne|gt|lt|ge|le) | (in|co|sw|ew|like) ["'([]|" in \w/i

/** Whether a text is an expression, and not words to look for. */
export function isQueryLanguage(text: string): boolean {
  return QUERY_LANGUAGE.test(text)
}

/** The words that a search asks for, in lower case. Qualifiers such as `label:bug` are skipped. */
export function searchWordsIn(text: unknown): string[] {
  if (typeof text !== 'string' || isQueryLanguage(text)) return []
  const words = text.toLowerCase().replace(/["*]/g, '').split(/\s+/)
  return words.filter((word) => word !== '' && !/:./.test(word))
}
