import { createMockServer, defineEndpoint, defineGet, defineMocks } from 'mockdash'
import * as z from 'zod'
import { expectType } from './expect-type.js'

const Pet = z.object({ id: z.int(), name: z.string() })
const Toy = z.object({ id: z.string(), squeaks: z.boolean() })
const api = {
  getPet: defineEndpoint({
    method: 'GET',
    path: '/v1/pets/:id',
    response: z.object({ data: Pet }),
  }),
  listToys: defineEndpoint({
    method: 'GET',
    path: '/v1/pets/:id/toys',
    response: z.object({ toys: z.array(Toy), total: z.int() }),
  }),
  listTags: defineGet('/tags', { response: z.array(z.object({ id: z.int(), label: z.string() })) }),
}
const { world } = createMockServer(api)

expectType(world.get('pets', 1)).is<z.infer<typeof Pet> | undefined>()
expectType(world.list('toys', { parent: { id: 1 } })).is<z.infer<typeof Toy>[]>()
expectType(world.create(api.listTags).label).is<string>()
expectType(world.list('of a document')).is<Record<string, unknown>[]>()
// @ts-expect-error a name is text
world.update(api.getPet, 1, { name: 7 })
// @ts-expect-error a pet has no such property
world.replace('pets', [{ nmae: 'Rex' }])

defineMocks(api, {
  getPet: (ctx) => ({ data: ctx.world.update('pets', ctx.inputs.param.id, { name: 'Rex' }) }),
})
