import { expect, test } from 'vitest'
import { Router } from '../../src/contract/router.js'

const paths = [
  '/reports/:day',
  '/reports/latest',
  '/jobs',
  '/jobs/',
  '/jobs/:name',
  '/jobs/:name\\:pause',
  '/files/:name.:ext',
  '/café/:{a.b}',
  '/',
]
const router = new Router<string>()
for (const path of paths) router.add(path, path)

test.each([
  ['/reports/latest', '/reports/latest', {}],
  ['/reports/2030-01-31/', '/reports/:day', { day: '2030-01-31' }],
  ['/jobs/nightly:pause', '/jobs/:name\\:pause', { name: 'nightly' }],
  ['/jobs/nightly:stop', '/jobs/:name', { name: 'nightly:stop' }],
  ['/jobs/a%2Fb', '/jobs/:name', { name: 'a%2Fb' }],
  ['/files/a.tar.gz', '/files/:name.:ext', { name: 'a.tar', ext: 'gz' }],
  ['/caf%C3%A9/1', '/café/:{a.b}', { 'a.b': '1' }],
  ['/', '/', {}],
  ['/jobs/', '/jobs/', {}],
  ['/jobs', '/jobs', {}],
])('%s fits %s best', (pathname, value, params) => {
  expect(router.match(pathname)[0]).toEqual({ value, params })
})

test.each(['/reports', '/files/plain', '/files/.gz', '/%E0%A4%A'])(
  '%s fits nothing',
  (pathname) => {
    expect(router.match(pathname)).toEqual([])
  },
)

test('two parameters with nothing between them part at the last dot', () => {
  const router = new Router<string>()
  router.add('/:page:extension', 'page')
  expect(router.match('/a.b.json')[0]?.params).toEqual({ page: 'a.b', extension: '.json' })
})
