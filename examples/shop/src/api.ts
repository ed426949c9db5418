import { createApiClient } from 'mockdash'
import { createApiHooks } from 'mockdash/react'
import * as contract from '../../../specs/shop.js'

// The session is a cookie, so the browser sends it with every call.
export const client = createApiClient({ apiSchema: contract, baseURL: '/api' })
export const api = createApiHooks(client)

export type Customer = typeof client.infer.me.get.response
export type Product = typeof client.infer.products.id.get.response
export type Order = typeof client.infer.orders.id.get.response
export type Stats = typeof client.infer.stats.get.response
