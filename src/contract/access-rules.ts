import type { AccessRules, Auth, AuthRequirement, AuthScheme, CustomAuth } from './access.js'
import type { Operation } from './operation.js'

export type Check = AuthScheme | CustomAuth

function checksOf(requirement: AuthRequirement): Check[] {
  if (!requirement) return []
  const isCombined = typeof requirement === 'object' && 'all' in requirement
  const checks = isCombined ? requirement.all : [requirement]
  return checks.map((check) => (typeof check === 'string' ? { type: check } : check))
}

/** The ways in, each a list of checks that must all pass. An empty list lets anyone in. */
export function alternativesOf(auth: Auth | undefined): Check[][] {
  const alternatives = [auth ?? false].flat().map(checksOf)
  return alternatives.length ? alternatives : [[]]
}

/** An operation's own rules, else its service's, else the contract's. */
export const rulesOf = ({ definition, service, api }: Operation): AccessRules => ({
  auth: definition.auth ?? service?.auth ?? api.auth,
  roles: definition.roles ?? service?.roles,
  origins: definition.origins ?? service?.origins,
})
