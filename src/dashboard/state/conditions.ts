import type { Delay, ForcedRoute } from '../../server/index.js'
import { control } from './server.js'

export const delayText = (delay: Delay | undefined): string =>
  [delay || []].flat().join('-').replace(/^0$/, '')

export const percent = (share = 0): number => Math.round(share * 1000) / 10

/** What a mock file forces cannot be removed, only overridden with nothing. */
export const clearForced = ({ key: route, from }: ForcedRoute): Promise<unknown> =>
  from === 'scope'
    ? control.call('DELETE /forced/:route', { params: { route } })
    : control.call('PUT /forced/:route', { params: { route }, body: {} })
