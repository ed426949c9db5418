import { roleFinder } from '../../names/index.js'
import type { Shape } from '../../schema/index.js'
import { type Argument, argumentOf, inputsOf, type Signature } from '../operations/signature.js'

export type CredentialKind =
  'email' | 'username' | 'password' | 'oldPassword' | 'newPassword' | 'refreshToken' | 'accessToken'

/** Where a request carries each kind of credential. */
export type CredentialArguments = Partial<Record<CredentialKind, Argument>>

export const credentialNamed = roleFinder<CredentialKind>({
  email: 'email email_address mail user_email',
  username: `username user login identifier identity handle account nickname user_id login_id
    login_name username_or_email email_or_username user_name_or_email_address phone phone_number`,
  password: 'password pass passwd pwd passphrase password1 plain_password user_password',
  oldPassword: 'old_password current_password existing_password',
  newPassword: 'new_password new_password1',
  refreshToken: 'refresh_token refresh',
  accessToken: 'access_token token auth_token user_token session_token jwt id_token',
})

/** These say who it is only where nothing surer does. */
const WEAK_USERNAMES = /phone|account|user_?id/i

interface Candidate {
  argument: Argument
  shape: Shape
}

/** An input, or its properties where it is an object: `{ user: { email, password } }`. */
function candidatesIn({ argument, shape }: Candidate): Candidate[] {
  if (!shape.isComposite) return [{ argument, shape }]
  return [...shape.members.values()].map(({ key, shape: inner }) => ({
    argument: { in: argument.in, path: [...argument.path, key], name: key },
    shape: inner,
  }))
}

export function findCredentials(signature: Signature): CredentialArguments {
  const candidates = inputsOf(signature)
    .map((input) => ({ argument: argumentOf(input), shape: input.shape }))
    .flatMap(candidatesIn)
    .filter(({ shape }) => !shape.isComposite && shape.kind !== 'boolean')
  const isWeak = ({ argument }: Candidate): number => Number(WEAK_USERNAMES.test(argument.name))
  const found: CredentialArguments = {}
  for (const { argument } of candidates.sort((a, b) => isWeak(a) - isWeak(b))) {
    const kind = credentialNamed(argument.name)
    if (kind) found[kind] ??= argument
  }
  return found
}
