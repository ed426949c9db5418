import { Refusal } from '../validation/refusal.js'

const USUAL_HOST = /^(127\.0\.0\.1|localhost):\d+$/
const IP_ADDRESS = /^(\d{1,3}(\.\d{1,3}){3}|\[[\da-f:.]+\])$/

/** The name in a `Host` header, without its port. */
export const hostnameOf = (host: string): string =>
  host.toLowerCase().replace(/:\d*$/, '').replace(/\.$/, '')

export const isLoopbackName = (hostname: string): boolean =>
  /^(localhost|.+\.localhost|127(\.\d{1,3}){3}|\[::1\]|::1)$/.test(hostname)

/**
 * DNS rebinding needs a name that the attacker owns, so addresses and `localhost` are always safe.
 */
function isAllowedHost(host: string, allowed: readonly string[] = []): boolean {
  if (USUAL_HOST.test(host)) return true
  const hostname = hostnameOf(host)
  if (IP_ADDRESS.test(hostname) || isLoopbackName(hostname)) return true
  return allowed
    .map(hostnameOf)
    .some((name) => (name.startsWith('.') ? `.${hostname}`.endsWith(name) : name === hostname))
}

export function checkHost(host: string, allowed: readonly string[] | undefined): void {
  if (isAllowedHost(host, allowed)) return
  throw new Refusal(403, `The host "${host}" is not allowed. Add it with --allowed-hosts.`)
}

export const isOriginOfHost = (origin: string, host: string | undefined): boolean =>
  origin.replace(/^https?:\/\//, '') === host

export const listsOrigin = (origins: readonly string[], origin: string): boolean =>
  origins.some(
    (listed) => listed === '*' || listed.replace(/\/$/, '').toLowerCase() === origin.toLowerCase(),
  )

export const isLoopbackOrigin = (origin: string): boolean =>
  URL.canParse(origin) && isLoopbackName(new URL(origin).hostname)
