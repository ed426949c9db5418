import { readFileSync } from 'node:fs'
import { createSecureContext } from 'node:tls'
import { messageOf } from '../../errors.js'
import type { Certificate } from '../tls/self-signed.js'
import { ListenError } from './bind.js'

export { type Certificate, selfSigned } from '../tls/self-signed.js'

/** Reads a user's own PEM files, and checks that they belong together. */
export function readCertificate(paths: Certificate): Certificate {
  try {
    const certificate = {
      cert: readFileSync(paths.cert, 'utf8'),
      key: readFileSync(paths.key, 'utf8'),
    }
    createSecureContext(certificate)
    return certificate
  } catch (cause) {
    throw new ListenError(
      `${paths.cert} and ${paths.key} cannot be used (${messageOf(cause)}). Give a PEM certificate and its key, or use --https alone.`,
      { cause },
    )
  }
}
