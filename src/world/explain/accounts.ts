import type { AccountBinding, Model } from '../model/index.js'
import { inWords } from './binding-details.js'
import type { OperationExplanation } from './types.js'

const SUMMARIES: Record<AccountBinding['action'], string> = {
  signUp: 'Signs a user up',
  logIn: 'Signs a user in',
  refresh: 'Gives new tokens for a session',
  resume: 'Signs in the user of a token',
  changePassword: "Changes the caller's password",
  editUser: 'Changes a user, with their login and password',
  logOut: "Ends the caller's session",
}

export function explainAccount(
  model: Model,
  { action, credentials, fields, cookie }: AccountBinding,
): Omit<OperationExplanation, 'key' | 'name'> {
  const takes = Object.values(credentials).map(({ path }) => path.join('.'))
  const gives = fields.map(({ path, holds }) => `${path.join('.') || 'all'} (${inWords(holds)})`)
  const lines = { credentials: takes.join(', '), answer: gives.join(', '), cookie }
  return {
    source: 'world',
    resource: model.accounts()?.resource.name,
    action,
    summary: SUMMARIES[action],
    reason: 'its name and its credentials',
    details: Object.entries(lines).flatMap(([label, text]) => (text ? { label, text } : [])),
    unusedParameters: [],
    doubts: [],
  }
}
