import type { Faker as FakerJs } from '@faker-js/faker'
import { faker as english } from '@faker-js/faker/locale/en'
import { cached } from '../../caching.js'
import { FakeError } from './fake-error.js'
import { randomAt } from './place.js'

/** A locale's name such as `'de'`, or the `faker` that `@faker-js/faker/locale/de` exports. */
export type Locale = string | Pick<FakerJs, 'rawDefinitions'>

/** faker.js in one locale. */
export interface Library {
  /** Such as `en` or `pt_BR`. */
  readonly code: string
  /** The library, drawing its numbers from a place until the next call. */
  at(place: number): FakerJs
}

const LOCALE_NAME = /^[a-z]{2}([_-]\w+)*$/i

const libraries = new WeakMap<object, Library>()

export function libraryFor(locale: Locale = 'en'): Library {
  const { rawDefinitions } = typeof locale === 'string' ? loadLocale(locale) : locale
  if (!rawDefinitions)
    throw new FakeError(`A locale is a name such as 'de', or the faker of a faker.js locale.`)
  return cached(libraries, rawDefinitions, () => createLibrary(rawDefinitions))
}

/**
 * Swapping the source of numbers is free, where `faker.seed()` costs as much as a whole request.
 */
function createLibrary(locale: FakerJs['rawDefinitions']): Library {
  const randomizer = { next: (): number => 0, seed(): void {} }
  const instance = new (english.constructor as typeof FakerJs)({ locale, randomizer })
  return {
    code: locale.metadata?.code ?? 'en',
    at(place) {
      randomizer.next = randomAt(place)
      return instance
    },
  }
}

/** Under Yarn's PnP and in Jest, `require` cannot load an ES module, so jiti converts it. */
function requireModule(load: NodeJS.Require, name: string): { faker: FakerJs } {
  const path = load.resolve(name)
  try {
    return load(path)
  } catch {
    return load('jiti').createJiti(path, { fsCache: false, tryNative: false })(path)
  }
}

/** Loads one locale: all of them together take four times as long. */
function loadLocale(name: string): FakerJs {
  if (name === 'en') return english
  const [language = '', region, ...variant] = String(name).split(/[-_]/)
  const file = [
    language.toLowerCase(),
    region?.length === 2 ? region.toUpperCase() : region,
    ...variant,
  ]
  const load = globalThis.process?.getBuiltinModule?.('module')?.createRequire(import.meta.url)
  if (!load) {
    throw new FakeError(
      `The locale "${name}" cannot be loaded by name outside Node. Pass it instead: ` +
        `import { faker } from '@faker-js/faker/locale/${name}', then { locale: faker }.`,
    )
  }
  // faker.js files most languages without their home region: de-DE is `de`.
  const candidates = LOCALE_NAME.test(name) ? [file.filter(Boolean).join('_'), file[0]] : []
  for (const candidate of candidates) {
    try {
      return requireModule(load, `@faker-js/faker/locale/${candidate}`).faker
    } catch (error) {
      if ((error as { code?: string }).code !== 'MODULE_NOT_FOUND') throw error
    }
  }
  throw new FakeError(
    `Unknown locale "${name}". Use one of faker.js, such as en, de, fr, es, ja, pt_BR or zh_CN: ` +
      'https://fakerjs.dev/guide/localization',
  )
}
