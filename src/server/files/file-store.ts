import { placeOf } from '../../fake/index.js'
import { megabytes } from '../../memory.js'
import { filesIn, type StoredFile, type UploadedFile } from '../../world/index.js'
import type { Scope, Scopes } from '../state/scopes.js'
import { LIMITS } from '../validation/limits.js'
import { ownRefusal } from '../validation/refusal.js'

/** Where the bytes of uploads lie, each under its key. */
export interface FileShelf {
  put(key: string, content: Blob): Promise<void>
  get(key: string): Promise<Blob | undefined>
  keepOnly(keys: ReadonlySet<string>): void
}

export function shelfInMemory(): FileShelf {
  const contents = new Map<string, Blob>()
  return {
    put: async (key, content) => void contents.set(key, content),
    get: async (key) => contents.get(key),
    keepOnly(keys) {
      for (const key of contents.keys()) if (!keys.has(key)) contents.delete(key)
    },
  }
}

/** What a key looks like. A shelf on disk touches no file with another name. */
export const FILE_KEY = /^[0-9a-f]{16}$/

const hex = (place: number): string => place.toString(16).padStart(8, '0')

/**
 * The bytes of a server's uploads. Which files exist is said by the scopes' writes alone, so a reset
 * or a deletion need not tell the store. It clears away what they no longer name at each upload.
 */
export class FileStore {
  /** The sizes of the files that are on their way in, by key. */
  private readonly arriving = new Map<string, number>()
  private readonly capacity: number

  constructor(
    private readonly scopes: Pick<Scopes, 'all'>,
    private readonly shelf: FileShelf,
    maxUpload: number,
  ) {
    this.capacity = Math.max(LIMITS.storedFileBytes, maxUpload)
  }

  /** The file with a key, in whatever scope, since an `<img>` cannot name one. */
  find(key: string): StoredFile | undefined {
    return this.files().find((file) => file.key === key)
  }

  async contentOf({ key, name }: UploadedFile): Promise<Blob> {
    const content = await this.shelf.get(key)
    if (content) return content
    throw ownRefusal(404, `The content of ${name} is gone from the mock's folder. Upload it again.`)
  }

  /** Gives a file its key. The same uploads in the same order get the same keys. */
  describe(scope: Scope, file: Omit<UploadedFile, 'key'>): UploadedFile {
    const taken = new Set(this.files().map(({ key }) => key))
    for (;;) {
      const place = placeOf(scope.name, scope.count(FileStore))
      const key = hex(place) + hex(placeOf(place, file.name, file.size))
      if (!taken.has(key) && !this.arriving.has(key)) return { key, ...file }
    }
  }

  /** Stores bytes, and then does the work that names them in a scope. If it does not, they go. */
  async storing<Result>(
    contents: ReadonlyMap<string, Blob>,
    work: () => Promise<Result>,
  ): Promise<Result> {
    try {
      for (const [key, { size }] of contents) this.arriving.set(key, size)
      this.checkRoom()
      for (const [key, content] of contents) await this.shelf.put(key, content)
      return await work()
    } finally {
      for (const key of contents.keys()) this.arriving.delete(key)
      this.shelf.keepOnly(new Set(this.sizes().keys()))
    }
  }

  private files(): StoredFile[] {
    return this.scopes.all().flatMap(({ writes }) => filesIn(writes))
  }

  private sizes(): Map<string, number> {
    return new Map([...this.files().map(({ key, size }) => [key, size] as const), ...this.arriving])
  }

  private checkRoom(): void {
    const total = [...this.sizes().values()].reduce((sum, size) => sum + size, 0)
    if (total <= this.capacity) return
    const wayOut = 'Delete some, reset the mock, or raise --max-upload.'
    throw ownRefusal(507, `The mock stores at most ${megabytes(this.capacity)} of files. ${wayOut}`)
  }
}
