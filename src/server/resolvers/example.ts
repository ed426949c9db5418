import { replyOf, successStatus } from '../../contract/index.js'
import { exampleAnswer } from '../data/examples.js'
import type { Resolver } from './resolver.js'

/** Answers with the first valid example of the operation's success. */
export const exampleResolver: Resolver = {
  name: 'example',
  isCacheable: true,
  appliesTo: ({ usesExamples, operation }) =>
    usesExamples && replyOf(operation, successStatus(operation))?.examples !== undefined,
  async answer(call, next) {
    return (await exampleAnswer(call, successStatus(call.operation))) ?? next()
  },
}
