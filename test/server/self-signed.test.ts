import { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { connect, createServer } from 'node:tls'
import { expect, onTestFinished, test, vi } from 'vitest'
import { selfSigned } from '../../src/node/tls/self-signed.js'

const certificateFor = (names: string[]) => new X509Certificate(selfSigned(names).cert)

test('a client that trusts the certificate connects', async () => {
  const pair = selfSigned([])
  const server = createServer(pair, (socket) => socket.end()).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  const socket = connect({ host: '127.0.0.1', port, ca: pair.cert }).resume()
  await once(socket, 'secureConnect')
  expect(socket.authorized).toBe(true)
})

test('it names loopback and each given host once', () => {
  const names = ['localhost', '.app.test', '192.0.2.200', '2001:db8::a%eth0', '::ffff:192.0.2.1']
  expect(certificateFor(names).subjectAltName?.split(', ')).toEqual([
    'DNS:localhost',
    'IP Address:127.0.0.1',
    'IP Address:0:0:0:0:0:0:0:1',
    'DNS:*.app.test',
    'IP Address:192.0.2.200',
    'IP Address:2001:DB8:0:0:0:0:0:A',
    'IP Address:0:0:0:0:0:FFFF:C000:201',
  ])
})

test('its signature holds with any number of names', () => {
  for (const count of [0, 8, 300]) {
    const certificate = certificateFor(Array.from({ length: count }, (_, at) => `host${at}.test`))
    expect(certificate.verify(certificate.publicKey), `${count} names`).toBe(true)
  }
})

test('it is valid for a year, also across 2050, where dates change their form', () => {
  vi.setSystemTime('2049-06-15T10:20:30.400Z')
  onTestFinished(() => void vi.useRealTimers())
  const certificate = certificateFor([])
  expect(certificate.validFrom).toBe('Jun 15 10:20:30 2049 GMT')
  expect(certificate.validTo).toBe('Jun 15 10:20:30 2050 GMT')
})
