import { expect, test } from 'vitest'
import * as z from 'zod'
import { findEnablingEffects, readIntent } from '../../src/conventions/index.js'
import { recordOf } from './support.js'

test.each([
  ['CreateApp', '', { action: 'create', object: 'app' }],
  ['ListApps', '', { action: 'list', object: 'apps' }],
  ['GetAllApps', '', { action: 'list', object: 'apps' }],
  ['get_pet', '', { action: 'read', object: 'pet' }],
  ['eth_getBalance', '', { action: 'read', object: 'balance' }],
  ['delete', 'app', { action: 'delete', object: 'app', isObjectImplied: true }],
  ['postCreate', '', { action: 'create', object: 'post' }],
  ['CreatePost', '', { action: 'create', object: 'post' }],
  ['postMessage', 'chat', { action: 'create', object: 'message' }],
  ['byId', 'post', { action: 'read', object: 'post', by: 'id' }],
  ['all', 'post', { action: 'list', object: 'post' }],
  ['GetUserByEmail', '', { action: 'read', object: 'user', by: 'email' }],
  ['SetMyHandle', '', { action: 'update', object: 'handle', isMine: true }],
  ['GetMyInfo', '', { action: 'read', object: 'me' }],
  ['CloseSession', '', { action: undefined, verb: 'close', object: 'session' }],
])('%s (in "%s") says what it does', (name, namespace, intent) => {
  expect(readIntent(name, namespace)).toMatchObject(intent)
})

test.each([
  ['disable', ['alerts'], 'alertsEnabled', false],
  ['enable', [], 'isDisabled', false],
])('%s %j sets %s to %s', (verb, words, key, value) => {
  const record = recordOf({ alertsEnabled: z.boolean(), isDisabled: z.boolean() })
  expect(findEnablingEffects(verb, words, record)).toMatchObject([{ member: { key }, value }])
})
