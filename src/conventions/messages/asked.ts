import { type Operation, paramNames } from '../../contract/index.js'
import { nounOf, snakeCase } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { USUAL_ID } from '../ids/names.js'
import { signatureOf } from '../operations/signature.js'
import { holdsSubject } from './changes.js'

/** A property of a message that repeats what its stream was asked for. */
export interface AskedPart {
  path: string[]
  member: Member
  parameter: string
}

/** `room_id` for the `id` in `/rooms/:id/stream`. */
function fullNameOf(parameter: string, path: string): string {
  const segments = path.split('/')
  const before = segments[segments.indexOf(`:${parameter}`) - 1]
  return parameter === USUAL_ID && before ? `${nounOf(before)}_id` : snakeCase(parameter)
}

/**
 * The properties of a message that are named like a parameter of its stream.
 *
 * @param isAboutOne Whether all messages tell of one thing, whose id their own `id` then is.
 */
export function findAsked(message: Shape, stream: Operation, isAboutOne: boolean): AskedPart[] {
  const holder = [...message.members.values()].find(({ key }) => holdsSubject(key))
  const named = (name: string): Omit<AskedPart, 'parameter'> | undefined => {
    const own = message.find(name)
    const inner = holder?.shape.find(name)
    if (holder && inner) return { path: [holder.key, inner.key], member: inner }
    return own && { path: [own.key], member: own }
  }
  const parameters = signatureOf(stream).parameters.filter((it) => it.in === 'query')
  const names = [...paramNames(stream.path), ...parameters.map(({ name }) => name)]
  return names.flatMap((parameter) => {
    const name = fullNameOf(parameter, stream.path)
    const mayBeOwnId = isAboutOne && name.endsWith('_id')
    const found = named(name) ?? named(`${name}_id`) ?? (mayBeOwnId ? named(USUAL_ID) : undefined)
    return found ? { ...found, parameter } : []
  })
}
