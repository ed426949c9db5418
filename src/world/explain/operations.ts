import { messageKinds, type Operation } from '../../contract/index.js'
import { signatureOf } from '../../conventions/index.js'
import { SAID_BY_USER } from '../corrections/corrections.js'
import { type Binding, bindingToJson, type Model } from '../model/index.js'
import { explainAccount } from './accounts.js'
import { detailsOf } from './binding-details.js'
import { doubtOfLostWrite, doubtOfUnusedParameter, soundsLikeWrite } from './doubts.js'
import { withFiles } from './files.js'
import { explainOverview } from './overviews.js'
import { unusedParametersOf } from './parameters.js'
import { detailsOfReply, detailsOfStream } from './streams.js'
import type { Findings, OperationExplanation } from './types.js'

const VERBS: Record<Binding['action'], string> = {
  list: 'Lists',
  read: 'Reads one of',
  check: 'Checks one of',
  create: 'Adds to',
  replace: 'Replaces one of',
  update: 'Changes one of',
  delete: 'Deletes one of',
  count: 'Counts',
  listValues: 'Lists the values in use in',
  updateMany: 'Changes several',
  deleteMany: 'Deletes several',
  switch: 'Turns a switch of one of',
  readSwitch: 'Reads a switch of one of',
}

function explainBinding(model: Model, binding: Binding): Findings {
  const { operation, resource, action } = binding
  const unused = unusedParametersOf(binding)
  const ignored = model.ignoredParameters(operation)
  const verb = resource.isSingleton ? VERBS[action].replace(' one of', '') : VERBS[action]
  return {
    source: 'world',
    resource: resource.name,
    action,
    summary: `${verb} ${resource.name}`,
    reason: binding.convention,
    details: [...detailsOf(binding), ...detailsOfReply(model, operation)],
    unusedParameters: unused.map(({ name }) => name),
    doubts: unused
      .filter(({ name }) => !ignored.includes(name))
      .map((parameter) => doubtOfUnusedParameter(binding, parameter)),
    binding: bindingToJson(binding),
  }
}

function explainStream(model: Model, operation: Operation): Findings {
  const bindings = messageKinds(operation).map((kind) => model.bindingOfMessage(operation, kind))
  const names = [...new Set(bindings.flatMap((binding) => binding?.resource.name ?? []))]
  return {
    source: 'stream',
    summary: names.length ? `Tells of writes to ${names.join(' and ')}` : 'Sends fakes',
    reason: names.length ? 'its messages show those records' : 'its messages show no resource',
    details: detailsOfStream(model, operation),
    unusedParameters: [],
    doubts: [],
  }
}

function reasonForFake(model: Model, operation: Operation): string {
  if (model.isPlainFake(operation)) return SAID_BY_USER
  if (model.bindingOf(operation)) return 'what it shows has no ids, paging or writes'
  if (soundsLikeWrite(operation)) return 'no resource was found for it'
  const { answer } = signatureOf(operation)
  const showsObjects = (answer?.element ?? answer)?.members.size
  return showsObjects ? 'its answer fits no resource' : 'its answer has no records'
}

function explainFake(model: Model, operation: Operation): Findings {
  const { examples, parameters } = signatureOf(operation)
  const losesWrites = soundsLikeWrite(operation) && !model.isPlainFake(operation)
  return {
    source: examples.length ? 'example' : 'fake',
    summary: examples.length ? 'Answers with its example' : 'Answers with a plain fake',
    reason: reasonForFake(model, operation),
    details: detailsOfReply(model, operation),
    unusedParameters: parameters.filter((it) => it.in === 'query').map(({ name }) => name),
    doubts: losesWrites ? [doubtOfLostWrite(model, operation)] : [],
  }
}

/** What one operation does, and why. */
export function explainOperation(model: Model, operation: Operation): OperationExplanation {
  const names = { key: operation.key, name: operation.name }
  const overview = model.overviewOf(operation)
  if (overview) return { ...names, ...explainOverview(overview) }
  const binding = model.bindingOf(operation)
  const account = model.accountBindingOf(operation)
  const showsRecords = binding && (!binding.resource.isStatic || binding.resource.accounts)
  // A read that repeats the caller's token is still a read, and an edit of a user still an edit.
  const isSideEffect = account?.action === 'resume' || account?.action === 'editUser'
  if (account && !(showsRecords && isSideEffect)) {
    return { ...names, ...explainAccount(model, account) }
  }
  const files = model.fileBindingOf(operation)
  if (showsRecords) return { ...names, ...withFiles(explainBinding(model, binding), files) }
  const isStream = operation.definition.kind === 'stream' || messageKinds(operation).length > 0
  return {
    ...names,
    ...withFiles((isStream ? explainStream : explainFake)(model, operation), files),
  }
}
