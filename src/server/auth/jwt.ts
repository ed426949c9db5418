import type * as Jwt from 'hono/utils/jwt/jwt'

/**
 * Hono's JWT code needs `TextEncoder` as it loads. Jest's jsdom has none, and must be able to import
 * a contract.
 */
export const loadJwt = (): Promise<typeof Jwt> => import('hono/utils/jwt/jwt')
