import { readFileSync } from 'node:fs'
import { isIP } from 'node:net'
import { createSecureContext } from 'node:tls'
import { messageOf } from '../errors.js'
import { ListenError } from './serve/bind.js'

export interface Certificate {
  cert: string
  key: string
}

const DNS_NAME = 2
const IP_ADDRESS = 7

/** A certificate for loopback and the given names, signed by itself. */
export async function selfSigned(names: readonly string[]): Promise<Certificate> {
  const { generate } = await import('selfsigned')
  const altNames = [...new Set(['localhost', '127.0.0.1', '::1', ...names])].map((name) =>
    isIP(name)
      ? ({ type: IP_ADDRESS, ip: name } as const)
      : ({ type: DNS_NAME, value: name.replace(/^\./, '*.') } as const),
  )
  const made = await generate([{ name: 'commonName', value: 'mockdash' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames }],
  })
  return { cert: made.cert, key: made.private }
}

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
