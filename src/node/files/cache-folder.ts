import { homedir } from 'node:os'
import { join } from 'node:path'

/** The mode of a cache folder. Caches hold code and the content of private documents. */
export const OWNER_ONLY = 0o700

/** Where this user's caches go. They only save time, and may be deleted at any moment. */
export function cacheFolder(): string {
  const { MOCKDASH_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env
  return (
    MOCKDASH_CACHE_DIR ||
    join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'mockdash')
  )
}
