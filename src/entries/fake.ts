export { type FakeOptions, fake } from '../fake/fake.js'
export { FakeError } from '../fake/fake-error.js'
export type { Overrides } from '../fake/overrides.js'
export type { FakeStyle } from '../fake/types.js'
