// Makes a realistic value for a schema. The same place always gives the same value.
export { FakeError } from './core/fake-error.js'
export type { Locale } from './core/locale.js'
export { type Overrides, Verbatim } from './core/overrides.js'
export { chanceAt, hashText, integerAt, placeBelow, placeOf, randomAt } from './core/place.js'
export type {
  FakeRequest,
  FakeResult,
  Faker,
  FakeStyle,
  GivenValues,
  PictureSource,
} from './core/types.js'
export { type FakeOptions, fake } from './fake.js'
export { createFaker } from './faker.js'
export { problemOfMethod } from './generators/faker-method.js'
export { fitValue, namesModel, splitValuesKey } from './generators/given-values.js'
export { BULKY } from './generators/property.js'
export {
  drawPicture,
  PICTURE_TYPES,
  type Picture,
  pathOfPicture,
  pictureAt,
} from './pictures/picture.js'
export { sampleInputs } from './sample-inputs.js'
export { REPLIES } from './words/replies.js'
