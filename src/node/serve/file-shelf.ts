import { existsSync, mkdtempSync, openAsBlob, readdirSync } from 'node:fs'
import { mkdir, writeFile } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { cached } from '../../caching.js'
import { messageOf } from '../../errors.js'
import { FILE_KEY, type FileShelf, ownRefusal, type PluginFactory } from '../../server/index.js'
import type { Setup } from '../config/setup.js'
import { realPath } from '../files/stats.js'
import { ownFolder, remove } from '../files/temporary-folder.js'

/** A server that starts anew for a changed config keeps its writes, and so needs their files. */
const temporaryFolders = new WeakMap<Setup['request'], string>()

function folderOf({ options, request }: Setup): string {
  if (options.state) return `${realPath(resolve(options.state))}.files`
  return cached(temporaryFolders, request, () => mkdtempSync(join(ownFolder(), 'kept-')))
}

function shelfIn(folder: string): FileShelf {
  return {
    async put(key, content) {
      try {
        await mkdir(folder, { recursive: true })
        await writeFile(join(folder, key), content.stream())
      } catch (error) {
        const problem = `The upload could not be stored in ${folder} (${messageOf(error)})`
        throw ownRefusal(507, `${problem}. Make room there.`)
      }
    },
    async get(key) {
      const path = join(folder, key)
      return FILE_KEY.test(key) && existsSync(path) ? openAsBlob(path) : undefined
    },
    keepOnly(keys) {
      if (!existsSync(folder)) return
      for (const name of readdirSync(folder)) {
        if (FILE_KEY.test(name) && !keys.has(name)) remove(join(folder, name))
      }
    },
  }
}

/** Keeps the bytes of uploads on disk: beside the state file, or else until the process ends. */
export const fileShelfPlugin =
  (setup: Setup): PluginFactory =>
  () => ({ openFileShelf: () => shelfIn(folderOf(setup)) })
