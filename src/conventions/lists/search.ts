const QUERY_LANGUAGE = /[=<>(){}]| (eq|ne|gt|lt|ge|le) /

/** The words that a search asks for, in lower case. Qualifiers such as `label:bug` are skipped. */
export function searchWordsIn(text: unknown): string[] {
  if (typeof text !== 'string' || QUERY_LANGUAGE.test(text)) return []
  const words = text.toLowerCase().replace(/["*]/g, '').split(/\s+/)
  return words.filter((word) => word !== '' && !word.includes(':'))
}
