import { discardFiles, type FileBinding } from '../../world/index.js'
import { withRefusals } from '../data/world.js'
import { download } from '../files/download.js'
import type { FileStore } from '../files/file-store.js'
import { upload } from '../files/upload.js'
import type { Call } from '../pipeline/call.js'
import { worldRequestOf } from '../pipeline/world-request.js'
import type { Resolver } from './resolver.js'
import { answerOfOutcome } from './world.js'

const fileBindingOf = ({ world, operation }: Call): FileBinding | undefined =>
  world.engine().model.fileBindingOf(operation)

/** Keeps uploads, and answers downloads with them. */
export const filesResolver = (store: () => FileStore): Resolver => ({
  name: 'files',
  appliesTo: (call) => fileBindingOf(call) !== undefined,
  async answer(call, next) {
    const binding = fileBindingOf(call)
    if (!binding) return next()
    if (binding.action === 'download') return (await download(call, binding, store())) ?? next()

    const declared = () => next({ after: 'world' })
    if (binding.action === 'upload') {
      return upload(call, binding, store(), {
        withoutFiles: () => (binding.isBelowRecord ? declared() : next()),
        answerWith: (outcome) =>
          binding.record ? answerOfOutcome(call, outcome, declared) : next(),
      })
    }
    const session = call.world.openSession()
    const outcome = withRefusals(() => discardFiles(session, binding, worldRequestOf(call)))
    return binding.record ? answerOfOutcome(call, outcome, declared) : next()
  },
})
