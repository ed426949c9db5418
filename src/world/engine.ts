import { BoundedCache, cached, lazy } from '../caching.js'
import type { Operation } from '../contract/index.js'
import type { Faker } from '../fake/index.js'
import { checkCorrections } from './corrections/check-corrections.js'
import { Corrections } from './corrections/corrections.js'
import { discoverModel } from './discovery/discover-model.js'
import { Notes } from './explain/notes.js'
import { History } from './migration/history.js'
import { fitWrites } from './migration/migrate.js'
import type { Model } from './model/index.js'
import type { Session } from './store/collection.js'
import { GeneratedData } from './store/generated/generated-data.js'
import type { FixtureSet, Variant } from './store/generated/types.js'
import { DEFAULT_COUNT, WORLD_LIMITS } from './store/limits.js'
import type { Writes } from './store/writes.js'

/** What decides which records a call sees. */
export interface SessionOptions
  extends Omit<Variant, 'fixtures'>,
    Pick<Session, 'writes' | 'strictIds' | 'hasRealTime' | 'onChange'> {
  /** Says who signed in. It is asked only where that matters, and at most once. */
  identify?(session: Session): string | undefined
  /** Sessions with the same key must have the same fixtures. */
  fixturesKey: string
  /** The fixtures in force, topmost first. They are asked for only where the key is new. */
  fixtures(): FixtureSet[]
}

/** Seeds, styles and scenarios whose generated records are kept at one time. */
const MAX_VARIANTS = 4

/** The world of one version of the contracts. It holds no writes, and builds nothing unasked. */
export class WorldEngine {
  readonly model: Model
  readonly notes: Notes
  /** Set once a schema had no valid value. From then on a record is not valid by construction. */
  hasInvalidFakes = false
  private readonly history: History
  private readonly faker: Faker
  private readonly variants = new BoundedCache<string, GeneratedData>({ maxSize: MAX_VARIANTS })

  constructor(
    operations: readonly Operation[],
    faker: Faker,
    private readonly count = DEFAULT_COUNT,
    corrections = new Corrections(),
  ) {
    if (!Number.isInteger(count) || count < 0 || count > WORLD_LIMITS.count) {
      const message = `count must be a whole number from 0 to ${WORLD_LIMITS.count}, not ${count}`
      throw new RangeError(message)
    }
    this.model = discoverModel(operations, corrections)
    const guessed = discoverModel(operations)
    checkCorrections(corrections, this.model, guessed)
    this.history = new History(this.model, guessed, corrections)
    this.notes = new Notes(this.model)
    const titles = new Set(operations.map(({ api }) => api.title))
    // Records may be shared by several APIs, and then belong to no one title.
    const [apiTitle] = titles.size === 1 ? titles : []
    this.faker = {
      now: faker.now,
      make: (schema, request) => {
        const result = faker.make(schema, { ...request, apiTitle })
        if (result.problem && request.overrides === undefined) this.hasInvalidFakes = true
        return result
      },
    }
  }

  /** Brings what is stored in line with the model. Gives a line for each change and each misfit. */
  fitWrites(writes: Writes, openSession: () => Session): string[] {
    return fitWrites(writes, this.history, openSession)
  }

  openSession(options: SessionOptions): Session {
    const { writes, strictIds, hasRealTime, onChange } = options
    const data = this.generatedData(options)
    // Finding the caller reads the users, which must not ask for the caller in turn.
    const signedInId = lazy(() => options.identify?.({ ...session, signedInId: () => undefined }))
    const session: Session = {
      model: this.model,
      data,
      writes,
      strictIds,
      hasRealTime,
      signedInId,
      onChange,
    }
    return session
  }

  private generatedData(options: SessionOptions): GeneratedData {
    const { seed, style, examples, writes, fixturesKey } = options
    const key = `${style} ${examples} ${writes.replacementsRevision} ${fixturesKey}\0${seed}`
    return cached(this.variants, key, () => {
      const fixtures = [new Map(writes.replacements), ...options.fixtures()]
      return new GeneratedData(this.faker, this.count, { seed, style, examples, fixtures })
    })
  }
}
