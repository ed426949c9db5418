import { defineEndpoint, defineStream } from 'mockdash'
import * as z from 'zod'

export const Problem = z.object({ message: z.string() })
export const Owner = z
  .object({
    id: z.int().positive(),
    name: z.string(),
    email: z.email(),
    password: z.string().meta({ writeOnly: true }).optional(),
  })
  .meta({ id: 'Owner' })
const NewPet = z.object({
  name: z.string().max(20),
  ownerId: z.int(),
  kind: z.enum(['cat', 'dog', 'bird']).default('dog'),
  age: z.int().min(0).max(30).optional(),
  note: z.string().optional(),
})
export const Pet = z
  .object({
    id: z.int().positive(),
    ...NewPet.shape,
    owner: Owner,
    size: z.object({ height: z.number(), weight: z.number() }),
    createdAt: z.iso.datetime(),
    updatedAt: z.iso.datetime(),
  })
  .meta({ id: 'Pet' })
const PetSummary = Pet.pick({ id: true, name: true, kind: true, age: true, ownerId: true }).extend({
  badge: z.string(),
})
const Visit = z.object({ id: z.uuid(), petId: z.int(), reason: z.string() })
const Settings = z.object({ theme: z.enum(['light', 'dark']), motto: z.string() })

const param = { id: z.int() }
const errors = { 404: Problem }
const number = z.int().min(0).optional()
const text = z.string().optional()

export const api = {
  listOwners: defineEndpoint({ method: 'GET', path: '/owners', response: z.array(Owner) }),
  getOwner: defineEndpoint({
    method: 'GET',
    path: '/owners/:id',
    input: { param },
    response: Owner,
    errors,
  }),
  addOwner: defineEndpoint({
    method: 'POST',
    path: '/owners',
    input: { json: Owner.omit({ id: true }) },
    status: 201,
    response: Owner,
  }),
  editOwner: defineEndpoint({
    method: 'PATCH',
    path: '/owners/:id',
    input: { param, json: Owner.partial() },
    response: Owner,
  }),
  removeOwner: defineEndpoint({
    method: 'DELETE',
    path: '/owners/:id',
    input: { param },
    status: 204,
    response: z.void(),
  }),
  ownersPets: defineEndpoint({
    method: 'GET',
    path: '/owners/:ownerId/pets',
    input: { param: { ownerId: z.int() } },
    response: z.array(Pet),
  }),
  me: defineEndpoint({ method: 'GET', path: '/me', response: Owner }),
  listPets: defineEndpoint({
    method: 'GET',
    path: '/pets',
    input: {
      query: {
        limit: number,
        offset: number,
        kind: text,
        ownerId: number,
        minAge: number,
        q: text,
        sort: text,
        order: text,
      },
    },
    response: z.object({
      items: z.array(PetSummary),
      total: z.int(),
      hasMore: z.boolean(),
      next: z.url().nullable(),
    }),
  }),
  getPet: defineEndpoint({
    method: 'GET',
    path: '/pets/:id',
    input: { param },
    response: Pet,
    errors,
  }),
  addPet: defineEndpoint({
    method: 'POST',
    path: '/pets',
    input: { json: NewPet },
    status: 201,
    response: Pet,
  }),
  putPet: defineEndpoint({
    method: 'PUT',
    path: '/pets/:id',
    input: { param, json: NewPet },
    response: Pet,
    errors,
  }),
  editPet: defineEndpoint({
    method: 'PATCH',
    path: '/pets/:id',
    input: { param, json: NewPet.extend({ size: z.object({ height: z.number() }) }).partial() },
    response: Pet,
    errors,
  }),
  removePet: defineEndpoint({
    method: 'DELETE',
    path: '/pets/:id',
    input: { param },
    status: 204,
    response: z.void(),
    errors,
  }),
  listVisits: defineEndpoint({
    method: 'GET',
    path: '/pets/:petId/visits',
    input: { query: { cursor: text, limit: number } },
    response: z.object({
      data: z.array(Visit),
      meta: z.object({ nextCursor: z.string().nullable() }),
    }),
  }),
  getVisit: defineEndpoint({
    method: 'GET',
    path: '/pets/:petId/visits/:id',
    response: z.object({ data: Visit }),
  }),
  addVisit: defineEndpoint({
    method: 'POST',
    path: '/pets/:petId/visits',
    input: { json: z.object({ visit: Visit.pick({ reason: true }) }) },
    response: z.object({ data: Visit }),
  }),
  removeVisit: defineEndpoint({
    method: 'DELETE',
    path: '/pets/:petId/visits/:id',
    status: 204,
    response: z.void(),
  }),
  getSettings: defineEndpoint({ method: 'GET', path: '/settings', response: Settings }),
  editSettings: defineEndpoint({
    method: 'PATCH',
    path: '/settings',
    input: { json: Settings.partial() },
    response: Settings,
  }),
  petEvents: defineStream({
    path: '/pets/events',
    transport: 'websocket',
    server: { created: Pet, updated: Pet, deleted: z.object({ id: z.int() }) },
  }),
}
