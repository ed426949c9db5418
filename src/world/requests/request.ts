import type { Inputs } from '../../contract/index.js'
import { type Values, valueAt } from '../../objects.js'
import type { Schema } from '../../schema/index.js'
import type { Argument } from '../model/index.js'

/** What the world needs to know of a request. */
export interface WorldRequest {
  inputs: Inputs
  /** As the client sent them: without defaults. */
  raw: Inputs
  url(): string
  /** The schema of the media type that the client asks for, where that is not the main one. */
  answer?: Schema | undefined
  /** What a written record is to say of the files that came with the request. */
  fileValues?: Values | undefined
  /** Any header, declared or not. */
  header(name: string): string | undefined
}

export const pathOf = (request: WorldRequest): string => new URL(request.url()).pathname

function partOf(inputs: Inputs, location: Argument['in']): unknown {
  if (location === 'path') return inputs.param
  if (location === 'body') return inputs.json ?? inputs.form ?? inputs.params
  return inputs[location]
}

/** The parsed value of an argument, which may be its default. */
export function parsedValueOf({ inputs }: WorldRequest, argument: Argument): unknown {
  return valueAt(partOf(inputs, argument.in), argument.path)
}

/** The value of an argument as the client sent it, if it did. */
export function sentValueOf({ raw }: Pick<WorldRequest, 'raw'>, argument: Argument): unknown {
  return valueAt(partOf(raw, argument.in), argument.path)
}

/** A required argument as the text of an id. */
export function idTextOf(request: WorldRequest, argument: Argument): string {
  return String(sentValueOf(request, argument))
}
