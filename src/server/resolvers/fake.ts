import { successStatus } from '../../contract/index.js'
import { fakeAnswer } from '../data/fakes.js'
import type { Resolver } from './resolver.js'

/** The last resolver, which always has an answer. */
export const fakeResolver: Resolver = {
  name: 'fake',
  isCacheable: true,
  appliesTo: () => true,
  answer: async (call) => fakeAnswer(call, successStatus(call.operation)),
}
