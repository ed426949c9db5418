// The model is the only thing that the store, queries and commands know of a contract.

export type {
  Action,
  Argument,
  ChangeKind,
  Clause,
  Effect,
  Field,
  FileField,
  Operator,
  PropertyRole,
  SortKey,
} from '../../conventions/index.js'
export { leavesOf, USUAL_ID } from '../../conventions/index.js'
export type * from './accounts.js'
export * from './binding.js'
export * from './dependents.js'
export * from './derived.js'
export type * from './file-binding.js'
export type { MessageBinding } from './message-binding.js'
export type { Model } from './model.js'
export * from './overview.js'
export * from './resource.js'
export type { PlannedMessage, StreamPlan } from './stream-plan.js'
export type * from './switches.js'
export { bindingToJson, resourceToJson } from './to-json.js'
export type { Trigger } from './trigger.js'
