export type { FakeStyle, Overrides } from '../fake/index.js'
export { FakeError, type FakeOptions, fake } from '../fake/index.js'
