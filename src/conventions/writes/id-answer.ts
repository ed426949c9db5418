import { Member, type Shape } from '../../schema/index.js'
import { USUAL_ID } from '../ids/names.js'

function couldBeId({ kind, format, values, examples }: Shape): boolean {
  if (kind === 'number' || format === 'uuid' || format === 'guid') return true
  const isSentence = examples.some((example) => /\s/.test(String(example)))
  return kind === 'string' && format === undefined && values.length === 0 && !isSentence
}

/** The answer of a create, where it is nothing but the new id or slug. */
export function findIdAnswer(answer: Shape | undefined): Member | undefined {
  return answer && couldBeId(answer) ? new Member(USUAL_ID, answer.schema, true) : undefined
}
