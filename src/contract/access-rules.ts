import type { AccessRules, Auth, AuthScheme, CustomAuth } from './access.js'
import type { Operation } from './operation.js'

export type Check = AuthScheme | CustomAuth

/** The ways in, each a list of checks that must all pass. An empty list lets anyone in. */
export function alternativesOf(auth: Auth | undefined): Check[][] {
  const alternatives = [auth ?? false].flat().map((requirement) => {
    const checks = !requirement
      ? []
      : typeof requirement === 'object' && 'all' in requirement
        ? requirement.all
        : [requirement]
    return checks.map((check): Check => (typeof check === 'string' ? { type: check } : check))
  })
  return alternatives.length ? alternatives : [[]]
}

/** An operation's own rules, else its service's, else the contract's. */
export const rulesOf = ({ definition, service, api }: Operation): AccessRules => ({
  auth: definition.auth ?? service?.auth ?? api.auth,
  roles: definition.roles ?? service?.roles,
  origins: definition.origins ?? service?.origins,
})
