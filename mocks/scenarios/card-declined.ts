import { defineMocks, RpcError } from 'mockdash'
import * as api from '../../specs/services.js'

export default defineMocks(api, {
  payments: {
    charge: () => {
      throw new RpcError(4001, 'The card was declined')
    },
  },
})
