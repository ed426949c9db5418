import type { Place } from './location.js'
import type { Server } from './server.js'

/** What each view is given. */
export interface ViewProps extends Place {
  server: Server
}
