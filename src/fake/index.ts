export { type FakeOptions, fake } from './fake.js'
export { FakeError } from './fake-error.js'
export type { Overrides } from './overrides.js'
export type { FakeStyle } from './types.js'
