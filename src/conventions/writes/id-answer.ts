import { Member, type Shape } from '../../schema/index.js'
import { hasOnlyPackagingBeside } from '../envelopes/find-payload.js'
import { mayBePayload } from '../envelopes/vocabulary.js'
import { USUAL_ID } from '../ids/names.js'

function couldBeId({ kind, format, isUuid, values, examples }: Shape): boolean {
  if (kind === 'number' || isUuid) return true
  const isSentence = examples.some((example) => /\s/.test(String(example)))
  return kind === 'string' && format === undefined && values.length === 0 && !isSentence
}

/** Where an answer holds an id by itself. */
export interface IdAnswer {
  answer: Shape
  /** Empty where there is no envelope. */
  path: string[]
  member: Member
}

/** The answer of a create, where it is nothing but the new id or slug: `7` or `{ data: 7 }`. */
export function findIdAnswer(answer: Shape | undefined): IdAnswer | undefined {
  if (!answer) return undefined
  if (couldBeId(answer))
    return { answer, path: [], member: new Member(USUAL_ID, answer.schema, true) }
  const member = [...answer.members.values()].find(({ key }) => mayBePayload(key))
  if (!member || !couldBeId(member.shape) || !hasOnlyPackagingBeside(answer, member.key))
    return undefined
  return { answer, path: [member.key], member }
}
