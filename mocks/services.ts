import { defineMocks } from 'mockdash'
import * as api from '../specs/services.js'

export default defineMocks(api, {
  support: {
    echo: ({ inputs }) => ({ message: `echo: ${inputs.params.message}` }),
  },
})
