import type { CredentialKind } from '../../conventions/index.js'
import type { AccountBinding } from '../model/index.js'
import { readBody, valuesIn, withoutEnvelope } from '../requests/body.js'
import { sentValueOf, type WorldRequest } from '../requests/request.js'
import { idOf } from '../requests/target.js'
import { textOf } from '../values/adapt.js'
import type { Directory } from './directory.js'

export type SentCredentials = Partial<Record<CredentialKind, string>>

/** The credentials in a request. An empty one counts as missing. */
export function credentialsIn(
  { credentials }: AccountBinding,
  request: WorldRequest,
): SentCredentials {
  const entries = Object.entries(credentials).map(([kind, argument]) => [
    kind,
    textOf(sentValueOf(request, argument)) || undefined,
  ])
  return Object.fromEntries(entries)
}

/** Stores the user that a sign-up describes, and gives their id. */
export function addUserFrom(
  directory: Directory,
  { operation }: AccountBinding,
  request: WorldRequest,
): string {
  const body = readBody(operation, request)
  return directory.add(valuesIn(withoutEnvelope(body, directory.users.resource.shape)))
}

/** The id of the user whom an edit is about. Where it names none, that is the caller. */
export function editedUserId(
  directory: Directory,
  { operation }: AccountBinding,
  request: WorldRequest,
): string {
  const { users } = directory
  const binding = users.session.model.bindingOf(operation)
  const source = binding && 'id' in binding ? binding.id : undefined
  return (source && idOf({ request, collection: users }, source)) ?? directory.callerId
}
