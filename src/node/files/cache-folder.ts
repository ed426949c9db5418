import { homedir } from 'node:os'
import { join } from 'node:path'

/** Where this user's caches go. They only save time, and may be deleted at any moment. */
export function cacheFolder(): string {
  const { MOCKDASH_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env
  return (
    MOCKDASH_CACHE_DIR ||
    join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'mockdash')
  )
}
