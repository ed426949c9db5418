const SYNONYMS: readonly (readonly string[])[] = [
  ['completed', 'complete', 'done', 'finished'],
  ['cancelled', 'canceled'],
  ['rejected', 'declined'],
]

/** The other words for a status, in flat case. An event may say `completed` where records say `done`. */
export function synonymsOfState(state: string): readonly string[] {
  return SYNONYMS.find((words) => words.includes(state)) ?? []
}
