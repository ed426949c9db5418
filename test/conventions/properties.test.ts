import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import {
  findChangeTags,
  findEffects,
  findRoles,
  readReference,
} from '../../src/conventions/index.js'
import { memberOf, recordOf } from './support.js'

test.each([
  ['timestamp', 'dateAdded', z.string(), { kind: 'createdAt' }],
  ['timestamp', 'last_modified', z.int(), { kind: 'updatedAt' }],
  ['ending', 'closedAt', z.string().nullable(), { kind: 'startsEmpty' }],
  ['ending', 'isDone', z.boolean(), { kind: 'startsEmpty' }],
  ['optional object', 'assignee', z.object({}).nullable(), { kind: 'startsEmpty' }],
  ['status', 'state', z.enum(['closed', 'draft']), { kind: 'status', first: 'draft' }],
  ['deletion', 'deleted_at', z.string().nullable(), { kind: 'deletion' }],
  ['starting value', 'isActive', z.boolean(), { kind: 'initial', value: true }],
  ['starting value', 'balance', z.number(), { kind: 'initial', value: 0 }],
  ['counter', 'likeCount', z.int(), { kind: 'initial', value: 0 }],
])('the convention "%s" gives %s its role', (convention, key, schema, role) => {
  expect(findRoles(recordOf({ [key]: schema }))).toMatchObject([{ ...role, convention }])
})

test.each([
  [['succeeded', 'requires_action', 'requires_confirmation'], 'requires_confirmation'],
  [['DONE', 'IN_PROGRESS', 'TODO'], 'TODO'],
  [['cancelled', 'completed', 'boarding'], 'boarding'],
])('of %j a record starts at %s', (values, first) => {
  expect(findRoles(recordOf({ status: z.enum(values) }))).toMatchObject([{ first }])
})

test.each([
  ['sentAt', z.string(), { of: 'status', values: ['sent', 'paid', 'refunded'], holds: 'moment' }],
  ['refundedAt', z.string(), { of: 'status', values: ['refunded'] }],
  ['cancellationReason', z.string(), { values: ['canceled'], holds: 'detail' }],
  ['isPaid', z.boolean(), { values: ['paid', 'refunded'], holds: 'flag' }],
  ['archivedAt', z.string(), { of: 'archived', values: [true] }],
])('%s is a milestone', (key, schema, milestone) => {
  const status = z.enum(['draft', 'sent', 'paid', 'refunded', 'canceled'])
  const [role] = findRoles(recordOf({ [key]: schema, status, archived: z.boolean() }))
  expect(role).toMatchObject({ kind: 'milestone', ...milestone })
})

test('a slug is made of the title, and has no role without one', () => {
  const slug = z.string()
  expect(findRoles(recordOf({ slug, title: z.string() }))).toMatchObject([{ of: 'title' }])
  expect(findRoles(recordOf({ slug }))).toEqual([])
})

test('a count that cannot be zero, and a status without values, have no role', () => {
  expect(findRoles(recordOf({ seatCount: z.int().min(1), status: z.string() }))).toEqual([])
})

describe('references', () => {
  test.each([
    ['ownerId', z.int(), { role: 'owner', idWord: 'id', isList: false }],
    ['tag_ids', z.array(z.int()), { role: 'tag', isList: true }],
    ['countryCode', z.string(), { role: 'country', idWord: 'code', takesAnyId: false }],
    ['createdBy', z.uuid(), { role: 'created_by', takesAnyId: true }],
    ['owner', z.object({ id: z.int() }), { role: 'owner', embedded: { kind: 'object' } }],
  ])('%s may be one', (key, schema, clues) => {
    expect(readReference(memberOf(key, schema))).toMatchObject(clues)
  })

  test.each([
    ['name', z.string()],
    ['paid', z.boolean()],
    ['planId', z.enum(['free', 'pro'])],
  ])('%s is none', (key, schema) => {
    expect(readReference(memberOf(key, schema))).toBeUndefined()
  })
})

describe('effects of a verb', () => {
  const order = recordOf({
    status: z.enum(['open', 'cancelled']),
    cancelledAt: z.string().nullable(),
    locked: z.boolean(),
  })

  test('it sets the status and the moment that are named after it', () => {
    expect(findEffects('cancel', order)).toMatchObject([
      { kind: 'set', member: { key: 'status' }, value: 'cancelled' },
      { kind: 'stamp', member: { key: 'cancelledAt' } },
    ])
  })

  test('`un` clears a flag', () => {
    expect(findEffects('unlock', order)).toMatchObject([
      { member: { key: 'locked' }, value: false },
    ])
  })
})

describe('what a message tells of', () => {
  const pets = { noun: 'pet', shape: recordOf({ id: z.int() }) }

  test("its event's name says it", () => {
    expect(findChangeTags(pets.shape, 'petRemoved', pets)).toEqual({ deleted: {} })
  })

  test('or a property, whose value for this resource is preferred', () => {
    const message = recordOf({ type: z.enum(['pet.created', 'owner.created']) })
    expect(findChangeTags(message, undefined, pets)).toEqual({ created: { type: 'pet.created' } })
  })
})
