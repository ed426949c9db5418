// What other layers may use to compare, spell and look up names.
export {
  camelCase,
  flatCamelCase,
  hyphensToCamelCase,
  kebabCase,
  lowerFirst,
  pascalCase,
  upperFirst,
} from './casing.js'
export { didYouMean, isNearMiss, nearest } from './nearest.js'
export { nounOf, plural, regularSingular, singular } from './nouns.js'
export { nameTest, type Rules, ruleFinder } from './rules.js'
export { anyOf, roleFinder } from './vocabulary.js'
export { endingsOf, flatCase, snakeCase, wordsIn } from './words.js'
