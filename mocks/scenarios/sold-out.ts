import { defineMocks, MockError } from 'mockdash'
import * as api from '../../specs/shop.js'

export default defineMocks(api, {
  getProduct: async (ctx) => ({ ...(await ctx.next()), stock: 0 }),
  listProducts: async (ctx) => {
    const page = await ctx.next()
    return { ...page, items: page.items.map((product) => ({ ...product, stock: 0 })) }
  },
  placeOrder: () => {
    throw new MockError('Some of these products are sold out', 409)
  },
})
