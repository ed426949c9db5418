import { decodeText } from '../../contract/index.js'

export const MASK = '***'

export type SecretTest = (name: string) => boolean

/** What the maskers of each syntax ask of the masker of a whole exchange. */
export interface TextMasking {
  isSecretProperty: SecretTest
  /**
   * Whether a number under this name is a credential, and no count or duration.
   *
   * @param container The credential's key that it lies under, if any.
   */
  isSecretNumber(name: string, container?: string): boolean
  /** Whether a text is a token, under a name that other values have too. */
  isBareToken(name: string, text: string): boolean
  /** Whether a property makes the `value` beside it a credential: `name: 'Authorization'`. */
  namesSecret(name: string, text: string): boolean
  /** @param container The credential's key, where the value lies in an object or list under it. */
  hide(secret: string, container?: string): string
  /** Masks credentials within a text of any syntax. */
  text(text: string): string
  /** Masks credentials in the URLs within a text. */
  urls(text: string): string
}

const SECRET_NAME_PARTS = [
  /authorization|cookie|passw(or)?d|passphrase|passcode|secret|credential|signature|session/,
  /(^|[^a-z])(auth|key|jwt|pwd|otp|sig)$/,
  /(api|private|access).?key/,
  // A token for paging is no secret.
  /(?<!(page|next|continuation|cursor).?)tokens?$/,
]
const SECRET_NAME = new RegExp(SECRET_NAME_PARTS.map(({ source }) => source).join('|'), 'i')

/** Whether a header, cookie, parameter or property is named like a credential. */
export const isSecretName: SecretTest = (name) => SECRET_NAME.test(name)

/**
 * A URL, or a form's text, without the values of its credentials. `user[password]` counts as
 * `password` too.
 */
export const maskUrl = (url: string, isSecret: SecretTest = isSecretName): string =>
  url
    .replace(/^(\w+:\/\/)[^/?#@]*@/, `$1${MASK}@`)
    .replace(/(^|[?&#])([^=&?#]*)=[^&#\s]*/g, (pair, separator: string, name: string) =>
      decodeText(name).split(/[[\]]/).some(isSecret) ? `${separator}${name}=${MASK}` : pair,
    )
