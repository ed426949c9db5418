// Node can make keys and sign, but cannot write a certificate. The fields are those of RFC 5280.
import { generateKeyPairSync, randomBytes, sign, X509Certificate } from 'node:crypto'
import { isIPv4, isIPv6 } from 'node:net'
import * as der from './der.js'

/** A certificate and its private key, as PEM. */
export interface Certificate {
  cert: string
  key: string
}

const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '::1']
const VALID_MS = 365 * 24 * 60 * 60 * 1000

const OBJECT_IDS = {
  commonName: '2.5.4.3',
  subjectAltName: '2.5.29.17',
  ecdsaWithSha256: '1.2.840.10045.4.3.2',
}
const FIELDS = { version: 0, extensions: 3 }
const NAME_KINDS = { dns: 2, ip: 7 }
/** Versions count from zero. Only the third has extensions. */
const VERSION_3 = 2
const IPV6_GROUPS = 8

function ipv6Bytes(address: string): Buffer {
  // A URL has no zone, and respells an ending such as `1.2.3.4` in hexadecimal.
  const { hostname } = new URL(`http://[${address.replace(/%.*/, '')}]`)
  const halves = hostname.slice(1, -1).split('::')
  const [start = [], end = []] = halves.map((half) => half.split(':').filter(Boolean))
  const zeros = Array<string>(IPV6_GROUPS - start.length - end.length).fill('0')
  const groups = [...start, ...zeros, ...end].map((group) => group.padStart(4, '0'))
  return Buffer.from(groups.join(''), 'hex')
}

/** A host name or an address. `.example.test` stands for the subdomains of that name. */
function alternativeName(name: string): Buffer {
  if (isIPv4(name)) return der.implicit(NAME_KINDS.ip, Buffer.from(name.split('.').map(Number)))
  if (isIPv6(name)) return der.implicit(NAME_KINDS.ip, ipv6Bytes(name))
  return der.implicit(NAME_KINDS.dns, Buffer.from(name.replace(/^\./, '*.')))
}

function alternativeNamesExtension(names: readonly string[]): Buffer {
  const list = der.sequence(...[...new Set(names)].map(alternativeName))
  return der.sequence(der.objectId(OBJECT_IDS.subjectAltName), der.octetString(list))
}

function distinguishedName(commonName: string): Buffer {
  const attribute = der.sequence(der.objectId(OBJECT_IDS.commonName), der.utf8String(commonName))
  return der.sequence(der.setOfOne(attribute))
}

/**
 * Random, since a browser may refuse a number that it has seen. The first byte makes it positive.
 */
const serialNumber = (): Buffer => der.integer(Buffer.of(1, ...randomBytes(15)))

/** A certificate for loopback and the given names, signed by itself and valid for a year. */
export function selfSigned(names: readonly string[]): Certificate {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  const algorithm = der.sequence(der.objectId(OBJECT_IDS.ecdsaWithSha256))
  const subject = distinguishedName('mockdash')
  const issuer = subject
  const now = Date.now()
  const validity = der.sequence(der.time(new Date(now)), der.time(new Date(now + VALID_MS)))
  const extensions = der.sequence(alternativeNamesExtension([...LOOPBACK_NAMES, ...names]))

  const content = der.sequence(
    der.explicit(FIELDS.version, der.integer(Buffer.of(VERSION_3))),
    serialNumber(),
    algorithm,
    issuer,
    validity,
    subject,
    publicKey.export({ type: 'spki', format: 'der' }),
    der.explicit(FIELDS.extensions, extensions),
  )
  const signature = sign('sha256', content, privateKey)
  const certificate = der.sequence(content, algorithm, der.bitString(signature))
  return {
    cert: new X509Certificate(certificate).toString(),
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
  }
}
