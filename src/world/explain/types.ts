import type { Values } from '../../objects.js'
import type { AccountBinding, Binding, FileBinding } from '../model/index.js'

/** One line of an explanation: `paging`, `page is the page number`. */
export interface Detail {
  label: string
  text: string
}

/** Something that a user may not expect, and what to write if it is wrong. */
export interface Doubt {
  problem: string
  /** An entry for `world.operations`. */
  correction: string
  /** When to write that entry: `If it filters by price`. */
  advice: string
  /** Set where the entry changes no answer, and only says that all is as it should be. */
  onlySilences?: boolean
}

export interface OperationExplanation {
  key: string
  name: string
  /** What gives its answers. */
  source: 'world' | 'example' | 'fake' | 'stream' | 'overview'
  resource?: string
  action?: Binding['action'] | FileBinding['action'] | AccountBinding['action']
  /** What it does, as a sentence. */
  summary: string
  /** Why it was understood in that way. */
  reason: string
  details: Detail[]
  /** The declared parameters that have no effect. */
  unusedParameters: string[]
  doubts: Doubt[]
  /** The part of the model that all this is read from. */
  binding?: Values
}

/** What is said of an operation beside its names. */
export type Findings = Omit<OperationExplanation, 'key' | 'name'>

/** How the records of one resource lead to those of another. */
export interface Relation {
  /** A property, or the parameter of a parent in the path. */
  by: string
  target: string
  kind: 'one' | 'many' | 'parent'
}

export interface ResourceExplanation {
  name: string
  path: string
  /** The property that holds the id. */
  id?: string
  isSingleton: boolean
  relations: Relation[]
  details: Detail[]
}

export interface WebhookExplanation {
  name: string
  event: string
  method: string
  /** When it is sent, as a sentence. */
  summary: string
  reason: string
  details: Detail[]
}

/** All that was understood of the contracts, for people to read. */
export interface Explanation {
  resources: ResourceExplanation[]
  operations: OperationExplanation[]
  /** Missing where there are none. */
  webhooks?: WebhookExplanation[]
}
