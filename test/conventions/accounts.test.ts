import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { findAccountAction, signatureOf, valuesOfActiveUser } from '../../src/conventions/index.js'
import { recordOf } from './support.js'

function actionOf(route, fields) {
  const [method, path] = route.split(' ')
  const json = z.object(Object.fromEntries(fields.map((key) => [key, z.string()])))
  const definition = defineEndpoint({ method, path, input: { json }, response: z.void() })
  const operation = { name: route, key: route, path, source: definition, api: {}, definition }
  return findAccountAction(signatureOf(operation))
}

test.each([
  ['POST /users/login', ['email', 'password'], 'logIn'],
  ['POST /login/access-token', ['username', 'password'], 'logIn'],
  ['POST /auth/local', ['identifier', 'password'], 'logIn'],
  ['POST /sessions', ['login', 'password'], 'logIn'],
  ['POST /auth/register', ['email', 'password'], 'signUp'],
  ['POST /users', ['email', 'password'], 'signUp'],
  ['POST /token/refresh', ['refresh'], 'refresh'],
  ['PATCH /me/password', ['current_password', 'new_password'], 'changePassword'],
  ['DELETE /session', [], 'logOut'],
  ['POST /users', ['email'], undefined],
  ['POST /sessions', ['title'], undefined],
  ['POST /feeds/refresh', [], undefined],
  ['POST /reset-password', ['token', 'new_password'], undefined],
  ['POST /databases/:id/users', ['username', 'password'], undefined],
])('%s with %j is %s', (route, fields, action) => {
  expect(actionOf(route, fields)).toBe(action)
})

test('an active user has the highest role or the ordinary one, and nothing against them', () => {
  const user = recordOf({
    roles: z.array(z.enum(['ROLE_ADMIN', 'ROLE_USER'])),
    isStaff: z.boolean(),
    banned: z.boolean(),
    status: z.enum(['removing', 'active']),
  })
  const standing = { banned: false, status: 'active' }
  expect(valuesOfActiveUser([user], true)).toEqual({
    ...standing,
    roles: ['ROLE_ADMIN'],
    isStaff: true,
  })
  expect(valuesOfActiveUser([user], false)).toEqual({
    ...standing,
    roles: ['ROLE_USER'],
    isStaff: false,
  })
})
