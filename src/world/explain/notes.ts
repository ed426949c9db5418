import { cached } from '../../caching.js'
import type { Operation } from '../../contract/index.js'
import { type Argument, type Binding, isWriting, type Model } from '../model/index.js'
import type { LeftOut } from '../requests/left-out.js'
import { sentValueOf, type WorldRequest } from '../requests/request.js'
import {
  doubtOfLostWrite,
  doubtOfMissingId,
  doubtOfUnusedParameter,
  noteOf,
  noteOfLeftOut,
  soundsLikeWrite,
} from './doubts.js'
import { unusedParametersOf } from './parameters.js'

interface UnusedParameter {
  argument: Argument
  note: string
}

interface Outcome {
  leftOut?: readonly LeftOut[]
}

/** Tells of the calls that did less than their client may think. Each note is worded once. */
export class Notes {
  private readonly lostWrites = new Map<Operation, string[]>()
  private readonly unused = new Map<Binding, UnusedParameter[]>()

  constructor(private readonly model: Model) {}

  /** @param outcome Missing where the call did not reach the records of its resource. */
  about(
    operation: Operation,
    request: Pick<WorldRequest, 'raw'>,
    outcome: Outcome | undefined,
  ): string[] | undefined {
    const notes = outcome
      ? this.ofRequest(operation, request, outcome)
      : this.ofLostWrite(operation)
    return notes.length > 0 ? notes : undefined
  }

  private ofRequest(
    operation: Operation,
    request: Pick<WorldRequest, 'raw'>,
    { leftOut = [] }: Outcome,
  ): string[] {
    const binding = this.model.bindingOf(operation)
    if (!binding) return []
    const unused = cached(this.unused, binding, () => this.ofUnusedParameters(binding))
    const sent = unused.filter(({ argument }) => (sentValueOf(request, argument) ?? '') !== '')
    return [...sent.map(({ note }) => note), ...leftOut.map((part) => noteOfLeftOut(binding, part))]
  }

  private ofLostWrite(operation: Operation): string[] {
    return cached(this.lostWrites, operation, () => this.wordLostWrite(operation))
  }

  private wordLostWrite(operation: Operation): string[] {
    if (this.model.accountBindingOf(operation) || this.model.fileBindingOf(operation)) return []
    const binding = this.model.bindingOf(operation)
    if (binding)
      return isWriting(binding.action) ? [noteOf(operation, doubtOfMissingId(binding))] : []
    if (!soundsLikeWrite(operation) || this.model.isPlainFake(operation)) return []
    return [noteOf(operation, doubtOfLostWrite(this.model, operation))]
  }

  private ofUnusedParameters(binding: Binding): UnusedParameter[] {
    const ignored = this.model.ignoredParameters(binding.operation)
    return unusedParametersOf(binding)
      .filter(({ name }) => !ignored.includes(name))
      .map((argument) => {
        const note = noteOf(binding.operation, doubtOfUnusedParameter(binding, argument))
        return { argument, note }
      })
  }
}
