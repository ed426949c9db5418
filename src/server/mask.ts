export const MASK = '***'

/** Whether a header, cookie, parameter or property is named like a credential. */
export const isSecretName = (name: string): boolean =>
  /authorization|cookie|passw(or)?d|secret|credential|signature|session|(^|[^a-z])(auth|key|jwt)$|api.?key|(?<!(page|next|continuation|cursor).?)token$/i.test(
    name,
  )

/** A URL without the values of its credentials. */
export const maskUrl = (url: string, isSecret: (name: string) => boolean = isSecretName): string =>
  url.replace(/([?&])([^=&?]*)=[^&]*/g, (pair, separator: string, name: string) =>
    isSecret(name) ? `${separator}${name}=${MASK}` : pair,
  )
