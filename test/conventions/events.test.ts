import { expect, test } from 'vitest'
import * as z from 'zod'
import { occasionOf } from '../../src/conventions/index.js'
import { shapeOf } from '../../src/schema/index.js'

const Comment = z.object({
  text: z.string(),
  state: z.enum(['OPEN', 'CANCELED']),
  isPinned: z.boolean(),
  readAt: z.iso.datetime().nullable(),
})
const comments = { noun: 'comment', path: '/issues/:issueId/comments/:id', shape: shapeOf(Comment) }

test.each([
  ['onNewComment', ['created'], undefined, undefined],
  ['issue_comment.deleted', ['deleted'], undefined, undefined],
  ['comments-opened opened', ['created'], undefined, undefined],
  ['commentEvent', ['created', 'updated'], undefined, undefined],
  ['comment.text_changed', ['updated'], 'text', undefined],
  ['comment.cancelled', ['created', 'updated'], 'state', 'CANCELED'],
  ['CommentPinned', ['created', 'updated'], 'isPinned', true],
  ['comment.read', ['created', 'updated'], 'readAt', undefined],
])('%s stands for a write', (event, changes, key, value) => {
  const occasion = occasionOf(event, comments)
  expect(occasion?.changes).toEqual(changes)
  expect(occasion?.when?.member.key).toBe(key)
  expect(occasion?.when?.value).toBe(value)
})

test.each(['comment.translated', 'comment.reaction_added'])('%s stands for none', (event) => {
  expect(occasionOf(event, comments)).toBeUndefined()
})
