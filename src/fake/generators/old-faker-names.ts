// Documents keep the `x-faker` names of the faker.js that they were written for.

const MODULES = new Map([
  ['address', 'location'],
  ['name', 'person'],
])

const METHODS = new Map(
  Object.entries({
    'commerce.color': 'color.human',
    'company.bs': 'company.buzzPhrase',
    'company.companyName': 'company.name',
    'datatype.bigInt': 'number.bigInt',
    'datatype.datetime': 'date.anytime',
    'datatype.float': 'number.float',
    'datatype.hexadecimal': 'string.hexadecimal',
    'datatype.number': 'number.int',
    'datatype.string': 'string.sample',
    'datatype.uuid': 'string.uuid',
    'finance.account': 'finance.accountNumber',
    'finance.mask': 'finance.pin',
    'helpers.randomize': 'helpers.arrayElement',
    'image.avatarLegacy': 'image.avatar',
    'image.image': 'image.url',
    'image.imageUrl': 'image.url',
    'internet.avatar': 'image.avatar',
    'internet.color': 'color.rgb',
    'internet.userName': 'internet.username',
    'location.cityName': 'location.city',
    'location.streetName': 'location.street',
    'person.findName': 'person.fullName',
    'person.title': 'person.jobTitle',
    'phone.phoneNumber': 'phone.number',
    'phone.phoneNumberFormat': 'phone.number',
    'random.alpha': 'string.alpha',
    'random.alphaNumeric': 'string.alphanumeric',
    'random.arrayElement': 'helpers.arrayElement',
    'random.arrayElements': 'helpers.arrayElements',
    'random.boolean': 'datatype.boolean',
    'random.float': 'number.float',
    'random.image': 'image.url',
    'random.number': 'number.int',
    'random.numeric': 'string.numeric',
    'random.uuid': 'string.uuid',
    'random.word': 'word.sample',
    'random.words': 'word.words',
  }),
)

export function currentMethodName(written: string): string {
  const name = written
    .replace(/^faker\.|\(\)$/g, '')
    .replace(/^\w+/, (module) => MODULES.get(module) ?? module)
  return METHODS.get(name) ?? name
}
