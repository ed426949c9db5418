import { toDotPath } from 'zod/v4/core'
import { subjectNamed } from '../conventions/index.js'
import { snakeCase } from '../names/index.js'
import { type Locale, libraryFor } from './core/locale.js'
import { type Moment, resolveNow } from './core/moment.js'
import { LIMITS, type Run, type Scope, TooMuchWork } from './core/run.js'
import type { FakeResult, Faker, GivenValues, PictureSource } from './core/types.js'
import { compile } from './generators/compile.js'
import { valueGiver } from './generators/given-values.js'

export interface FakerOptions {
  /** The language of names, addresses and phone numbers. Default: `'en'`. */
  locale?: Locale | undefined
  /** The moment that dates hang on. Default: noon UTC on 15 January 2026. */
  now?: Moment | undefined
  values?: GivenValues | undefined
}

const MAX_PATH_SHOWN = 12

/** @param pictures Without it, pictures are at an example address, as other URLs are. */
export function createFaker(options: FakerOptions = {}, pictures?: PictureSource): Faker {
  const library = libraryFor(options.locale)
  const now = resolveNow(options.now)
  const withGivenValues = options.values && valueGiver(options.values)
  return {
    now,
    make(schema, request): FakeResult {
      const {
        place,
        status,
        direction,
        style = 'typical',
        examples = true,
        index: row = 0,
      } = request
      const run: Run = {
        now,
        library,
        status,
        direction,
        style,
        examples,
        pictures,
        withGivenValues,
        isId: request.isId,
        onlyKey: request.onlyKey,
        apiTitle: request.apiTitle,
        attempt: 0,
        work: 0,
        problem: undefined,
        mistake: undefined,
      }
      const subject = subjectNamed(request.model ?? '')
      const scope: Scope = {
        run,
        place,
        subject,
        record: undefined,
        facts: {},
        holder: undefined,
        series: request.series ?? place,
        row,
        depth: 0,
        nesting: 0,
      }
      try {
        const generate = compile([schema], request.name ? snakeCase(request.name) : '')
        const value = generate(place, scope, request.overrides)
        const problem = run.problem ?? run.mistake
        if (!problem) return { value }
        const path = toDotPath(problem.path.slice(0, MAX_PATH_SHOWN))
        return { value, problem: { path, message: problem.message } }
      } catch (error) {
        if (!(error instanceof TooMuchWork)) throw error
        const message = `it takes more than ${LIMITS.values} values or tries, the limit for one fake`
        return { value: null, problem: { path: '', message } }
      }
    },
  }
}
