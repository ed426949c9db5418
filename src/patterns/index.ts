// Regular expressions that users wrote: their parts, and tests of them that cannot freeze.
export { GuardedPattern, guardPattern } from './guard.js'
export { withoutFreezing } from './match.js'
export { type CharacterSet, parsePattern, partsOf, type Term, termsIn } from './parse.js'
