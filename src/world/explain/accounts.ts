import type { AccountBinding, Model } from '../model/index.js'
import { detailsFrom, inWords } from './lines.js'
import type { Findings } from './types.js'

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
  { action, credentials, fields, cookie, endsAllSessions }: AccountBinding,
): Findings {
  const takes = Object.values(credentials).map(({ path }) => path.join('.'))
  const gives = fields.map(({ path, holds }) => `${path.join('.') || 'all'} (${inWords(holds)})`)
  const lines = { credentials: takes, answer: gives, cookie }
  return {
    source: 'world',
    resource: model.accounts()?.resource.name,
    action,
    summary: endsAllSessions ? "Ends all the caller's sessions" : SUMMARIES[action],
    reason: 'its name and its credentials',
    details: detailsFrom(lines),
    unusedParameters: [],
    doubts: [],
  }
}
