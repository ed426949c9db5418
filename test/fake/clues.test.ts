import { createMockServer, defineApi, defineEndpoint } from 'mockdash'
import { fake } from 'mockdash/fake'
import { expect, test } from 'vitest'
import * as z from 'zod'

const text = z.string()
const said = (description) => text.describe(description)
const inFormat = (format) => text.meta({ format })
const model = (id, shape) => z.object(shape).meta({ id })
const rows = (schema, count = 25) => fake(z.array(schema).length(count))

test.each([
  ['Entry', 'token', inFormat('uuid4'), /^[\da-f]{8}-[\da-f]{4}-4/],
  ['Entry', 'seen', inFormat('date-time-local'), /^\d{4}-\d\d-\d\dT[\d:]{8}$/],
  ['Entry', 'wait', inFormat('TimeSpan'), /^\d\d:\d\d:\d\d$/],
  ['Entry', 'paidIn', said('An ISO 4217 code'), /^USD$/],
  ['Entry', 'via', said('One of `web` or `ftp`.'), /^(web|ftp)$/],
  ['Entry', 'country', said('For example, GB'), /^US$/],
  ['Entry', 'currency', said('In lowercase.'), /^usd$/],
  ['Entry', 'push', said('URL that is called afterwards'), /^https:/],
  ['Entry', 'expiry', said('As MM/YY'), /^[01]\d\/26$/],
  ['Entry', 'energy', z.number().describe('Between 0 and 1'), /^(0(\.\d+)?|1)$/],
  ['Entry', 'createdAt', z.int().describe('In milliseconds'), /^17\d{11}$/],
  ['Entry', 'copyOfId', z.int().describe('A non-zero value means that it is a copy.'), /^0$/],
  ['Entry', 'passwordUpdatedAt', text, /^202\d-/],
  ['Entry', 'phoneNumber1', text, /^\+1\d{10}$/],
  ['Entry', 'fechaNacimiento', text, /^(19|20)\d\d-\d\d-\d\d$/],
  ['Entry', 'profilePic', text, /^data:image\//],
  ['Entry', 'headshot', text, /^data:image\//],
  ['Gallery', 'src', text, /^data:image\//],
  ['Appointment', 'vetName', text, /^[A-Z]\S+ [A-Z]\S+$/],
  ['Appointment', 'fee', z.int(), /^([2-9]\d|1\d\d)$/],
  ['Appointment', 'durationMinutes', z.int(), /^(1[5-9]|[2-6]\d)$/],
  ['Patient', 'room', text, /room/],
  ['Pet', 'color', text, /^(Black|Brown|White|Cream|Gray)$/],
  ['Entry', 'numNights', z.int(), /^[1-6]$/],
  ['Entry', 'salaryMin', z.int(), /^[4-8]\d{4}$/],
  ['Entry', 'plz', text, /^\d{5}$/],
  ['Entry', 'devicetype', text, /^(phone|tablet|desktop|sensor)$/],
  ['Entry', 'frobnicator', text, /^[A-Z][a-z]+$/],
  ['Entry', 'price', text.regex(/^-?\d+(\.\d+)?$/), /^\d{1,3}\.99$/],
  ['Entry', 'spread', text.regex(/^-?\d+(\.\d+)?$/), /^\d{1,3}\.50$/],
  ['Entry', 'faxNumber', text, /^\+1\d{10}$/],
  ['Entry', 'lastLogin', text, /^202\d-/],
  ['Entry', 'webAddress', text, /^https:/],
  ['Entry', 'orderBy', text, /^[a-z_]+$/],
  ['Entry', 'customerid', text, /^cus_\w+$/],
  ['Entry', 'prepaid', text, /^[A-Z][a-z]+$/],
  ['Entry', 'isActive', z.int(), /^[01]$/],
  ['Entry', 'maxTime', z.int(), /^\d{1,3}$/],
  ['Entry', 'sentTimestampUs', text, /^17\d{14}$/],
  ['Entry', 'terms', inFormat('tsvector'), /^'\w+':1/],
  ['Entry', 'addressName', said('A description of the place'), /^[^.]+$/],
  ['Contact', 'status', text, /^(active|pending|inactive)$/],
  ['Task', 'commentCount', z.int(), /^[12]?\d$|^30$/],
  ['Variable', 'name', text, /^[A-Z_]+$/],
  ['Series', 'url', text, /\/series\//],
  ['Entry', 'via', said('One of &quot;web&quot; or &quot;ftp&quot;.'), /^(web|ftp)$/],
  ['Entry', 'grade', said('One of:\n- LOW,\n- HIGH.'), /^(LOW|HIGH)$/],
  ['Entry', 'users', said('Count of registered users.'), /^\d+$/],
  ['Entry', 'wiped', said('Indicates whether it was wiped.'), /^(true|false)$/],
  ['Entry', 'push', said('Specifies the URL to call'), /^https:/],
  ['Entry', 'teaser', said('HTML formatted text'), /^<p>/],
  ['Entry', 'expiryDate', text.min(25), /^2026-\d\d-\d\dT09:00:00\+00:00$/],
  ['MerchantUrls', 'terms', text, /^https:.*\/terms$/],
  ['Season', 'number', z.int(), /^\d$/],
  ['Patient', 'bloodType', text, /^(A|B|AB|O)[+-]$/],
  ['Patient', 'condition', text, /^(Hyper|Asthma|Type 2|Migraine|Eczema|Anemia|Arthritis)/],
  ['Order', 'condition', text, /^(new|good|used)$/],
  ['Room', 'nightly_rate', text, /^\d{2,3}$/],
  ['Shop', 'logoPath', text, /^data:image\//],
  ['Photo', 'path', text, /^data:image\//],
  ['Card', 'brand', text, /^(visa|mastercard|amex)$/],
  ['Company', 'status', text, /^(active|pending|inactive)$/],
  ['House', 'floorCount', z.int(), /^[12]?\d$|^30$/],
  ['Style', 'fontSize', z.int(), /^[1-3]\d$/],
  ['Disk', 'size', z.int().describe('In GB'), /^\d{1,4}$/],
  ['Trip', 'drivingTime', z.int(), /^\d{1,3}$/],
  ['Task', 'repeatAfter', z.int().describe('In seconds'), /^\d{2,5}$/],
  ['Agent', 'lastCheckin', z.int(), /^17\d{8}$/],
  ['Page', 'lastModified', text, /^202\d-/],
  ['Shop', 'mccCode', text, /^\d{4}$/],
  ['Movie', 'tag', text, /^(?!follow-up|urgent|beta|priority|local)[a-z-]+$/],
  ['BookMetadataAggregation', 'title', text, /^(The|A|Another) /],
  ['Gizmo', 'slug', text, /^[a-z]+$/],
  ['Entry', 'class', text.max(3), /^[A-Z]{3}$/],
  ['Entry', 'audienceKind', said('Who may see it (public or private)'), /^(public|private)$/],
  ['Entry', 'callbackUrl', said('Gets the status, one of `sent` or `failed`.'), /^https:/],
  ['Entry', 'dueDate', said('Set by an authority, e.g. a court'), /^202\d-/],
  ['Entry', 'fileName', said('Its ending tells the media type.'), /^[\w-]+\.\w+$/],
  ['Error400', 'title', text, /timed out|respond|missing|read|denied/],
])('%s.%s follows its clue', (id, key, schema, looks) => {
  for (const row of rows(model(id, { [key]: schema }), 5)) expect(String(row[key])).toMatch(looks)
})

test('a value that fits its description is the one that it would be without', () => {
  const plain = z.object({ firstName: text, website: text, timeout: z.int() })
  const described = z.object({
    firstName: said('For example, John'),
    website: said('The link to their page'),
    timeout: z.int().describe('In seconds'),
  })
  expect(rows(described)).toEqual(rows(plain))
})

test('neighbours lend their spelling and their unit', () => {
  const job = fake(
    z.object({
      phase: z.enum(['QUEUED', 'RUNNING']),
      type: text,
      startedAt: z.int().describe('In milliseconds'),
      updatedAt: z.int(),
    }),
  )
  expect(job.type).toMatch(/^[A-Z]+$/)
  expect(String(job.updatedAt)).toHaveLength(13)
})

test("the API's title tells what an ambiguous name means", async () => {
  const server = createMockServer({
    api: defineApi({ title: 'Clinic API' }),
    read: defineEndpoint({ method: 'GET', path: '/today', response: z.object({ reason: text }) }),
  })
  const { reason } = await (await server.fetch(new Request('http://localhost/today'))).json()
  expect(reason).toMatch(/check-up|visit|cough|renewal|results/)
})

test("a currency's name, code and symbol agree", () => {
  expect(rows(model('Currency', { symbol: text, code: text, name: text }))).toContainEqual({
    name: 'Euro',
    code: 'EUR',
    symbol: '€',
  })
})

test.each(['Allergy', 'Role', 'Category', 'Country', 'Recipe', 'Gizmo', 'Product', 'Task'])(
  'no name, description or note repeats in a list of %s',
  (id) => {
    const list = rows(model(id, { name: text, description: text, note: text }))
    for (const key of ['name', 'description', 'note']) {
      const values = list.map((row) => row[key])
      expect(values, key).toEqual([...new Set(values)])
    }
    for (const { name } of list) expect(name.toLowerCase()).not.toContain(id.toLowerCase())
  },
)

test('a serial example counts on, and the name of a standard does not', () => {
  const example = (value) => text.meta({ examples: [value] })
  const [, second] = rows(z.object({ label2: example('INV-2024-009'), alg: example('RS256') }))
  expect(second).toEqual({ label2: 'INV-2024-010', alg: 'RS256' })
})

test("an article's body has paragraphs", () => {
  expect(fake(model('Post', { body: text })).body.split('\n\n')).toHaveLength(3)
})

test('a name that serves as an id stays what version 0.1.0 made', () => {
  const Allergy = z.object({ name: said('One of `nuts` or `dust`') })
  const { world } = createMockServer({
    list: defineEndpoint({ method: 'GET', path: '/allergies', response: z.array(Allergy) }),
    read: defineEndpoint({ method: 'GET', path: '/allergies/:name', response: Allergy }),
  })
  expect(world.list('allergies', { limit: 2 })).toEqual([
    { name: 'Global allergy' },
    { name: 'Mobile allergy' },
  ])
})

test('the properties beside a name tell which kind of album or file it is', () => {
  const albums = rows(model('Album', { name: text, assetCount: z.int() }), 13)
  expect(albums.map(({ name }) => name)).toContain('Summer in Lisbon')
  const Asset = model('Asset', {
    originalFileName: text,
    originalPath: text,
    mimeType: text,
    thumbhash: text,
  })
  for (const asset of rows(Asset, 5)) {
    expect(asset.originalPath).toBe(`/uploads/${asset.originalFileName}`)
    expect(asset.originalFileName).toMatch(/\.jpg$/)
    expect(asset.mimeType).toBe('image/jpeg')
  }
})

test('a model that is called a list or an item is one', () => {
  const namesOf = (id) => rows(model(id, { name: text }), 13).map(({ name }) => name)
  expect(namesOf('TodoListDto')).toContain('Backlog')
  expect(namesOf('Item')).toContain('Desk lamp')
})

test('the counts of the parts add up to that of the whole', () => {
  const Project = model('Project', {
    issueCount: z.int(),
    openIssueCount: z.int(),
    closedIssueCount: z.int(),
  })
  for (const row of rows(Project))
    expect(row.openIssueCount + row.closedIssueCount).toBe(row.issueCount)
})

test('a snippet is of its own record', () => {
  for (const memo of rows(model('Memo', { content: text, snippet: text }))) {
    expect(memo.snippet).toBe(memo.content)
  }
})

test('an amount in text departs from its example, and keeps its size and decimals', () => {
  const balances = rows(model('Account', { balance: text.meta({ examples: ['123.45'] }) })).map(
    ({ balance }) => balance,
  )
  expect(balances[0]).toBe('123.45')
  expect(new Set(balances).size).toBeGreaterThan(20)
  for (const balance of balances) expect(balance).toMatch(/^\d{2,3}\.\d\d$/)
})

test('a record has a status of its own, and a health check is "ok"', () => {
  expect(fake(model('Invoice', { status: text })).status).toMatch(/^(active|pending|completed)$/)
  expect(fake(model('HealthCheck', { status: text })).status).toBe('ok')
})

const MEDIA_TYPES = {
  csv: 'text/csv',
  jpg: 'image/jpeg',
  pdf: 'application/pdf',
  png: 'image/png',
  zip: 'application/zip',
}

test.each([
  ['Document', 'fileName'],
  ['Invoice', 'original_name'],
  ['File', 'name'],
  ['Product', 'pictureFileName'],
])('the type of a %s agrees with its %s', (id, key) => {
  for (const row of rows(model(id, { mime: text, extension: text, [key]: text }))) {
    expect(row[key]).toMatch(new RegExp(`\\.${row.extension}$`))
    expect(row.mime).toBe(MEDIA_TYPES[row.extension])
  }
})

test('the type of a file follows a name that is given, or has an example', () => {
  const Upload = z.object({ mime: text, fileName: text })
  expect(fake(Upload, { overrides: { fileName: 'talk.mp3' } }).mime).toBe('audio/mpeg')
  const Scan = z.object({ mime: text, fileName: text.meta({ examples: ['scan.png'] }) })
  for (const { mime } of rows(Scan)) expect(mime).toBe('image/png')
})

test('a size in text is the size in bytes beside it', () => {
  const Book = z.object({ size: text, sizeBytes: z.int() })
  expect(fake(Book, { overrides: { sizeBytes: 204_800 } }).size).toBe('200 KB')
})

test("a record's metadata has its name as the title", () => {
  const Series = model('Series', { metadata: z.object({ title: text }), name: text })
  for (const { name, metadata } of rows(Series)) expect(metadata.title).toBe(name)
})

test('a brand is not named as a company is', () => {
  for (const { brand } of rows(model('CatalogBrand', { brand: text }))) {
    expect(brand).not.toMatch(/ (Energy|Logistics|Analytics|Partners|Health|Systems|Labs)$/)
  }
})

test('two roles in one record are two people, and a call has two ends', () => {
  const camp = fake(model('Camp', { coachName: text, advisorName: text }))
  expect(camp.coachName).not.toBe(camp.advisorName)
  const call = fake(model('Call', { from: text, to: text }))
  expect(call.from).toMatch(/^\+1/)
  expect(call.to).not.toBe(call.from)
})

test('a key and its value belong together', () => {
  const settings = rows(z.object({ key: text, value: text }))
  expect(settings).toContainEqual({ key: 'theme', value: 'dark' })
})

test("the links in a record's list lie below its own URL", () => {
  const camp = fake(model('Camp', { id: z.int(), labels: z.array(z.url()).length(2) }))
  const below = `https://api.example.com/camps/${camp.id}/label`
  expect(camp.labels).toEqual([`${below}/1`, `${below}/2`])
})

test("a symbol is that of the record's currency, whatever its example is", () => {
  const example = (value) => text.meta({ examples: [value] })
  const [, second] = rows(z.object({ currencySymbol: example('$'), currencyCode: example('EUR') }))
  expect(second.currencySymbol).toBe('€')
  expect(fake(z.object({ currencySymbol: text, currency: z.literal('gbp') })).currencySymbol).toBe(
    '£',
  )
})

test('a postcode with an example agrees with the city that is made beside it', () => {
  const example = (value) => text.meta({ examples: [value] })
  const places = rows(z.object({ city: example('Bern'), zipcode: example('3001') }))
  expect(places.find(({ city }) => city === 'Denver').zipcode).toMatch(/^802\d\d$/)
})

test("a currency's symbol follows its code, and not its example", () => {
  const Currency = model('Currency', {
    symbol: text.meta({ examples: ['$'] }),
    code: z.literal('EUR'),
    name: z.literal('Euro'),
  })
  expect(rows(Currency, 3).map(({ symbol }) => symbol)).toEqual(['$', '€', '€'])
})

test('the later rows of a table of currencies do not repeat the code of the example', () => {
  const example = (value) => text.meta({ examples: [value] })
  const Currency = model('Currency', {
    name: example('Swiss Franc'),
    code: example('CHF'),
    symbol: example('$'),
  })
  expect(rows(Currency, 26)).toContainEqual({ name: 'Euro', code: 'EUR', symbol: '€' })
})

test.each([
  ['VIDEO', 'video/mp4'],
  ['AUDIO', 'audio/mpeg'],
])('an asset of the type %s among photos is no picture', (type, mimeType) => {
  const Asset = model('Asset', { type: z.literal(type), mimeType: text, thumbhash: text })
  expect(fake(Asset).mimeType).toBe(mimeType)
})

test.each([
  ['interest', 'Mandatory when type is loan. A percentage.', ['loan']],
  ['interest', 'Only present if `type` is `loan` or `savings`.', ['loan', 'savings']],
  ['debt', 'The open amount for loans.', ['loan']],
  ['loanTerm', '', ['loan']],
  ['fee', 'Not required when type is loan.', ['cash', 'loan', 'savings']],
  ['loanId', '', ['cash', 'loan', 'savings']],
])('%s, described as "%s", has a value only for %j', (key, description, types) => {
  const type = z.enum(['cash', 'loan', 'savings'])
  const accounts = rows(z.object({ type, [key]: z.int().nullable().describe(description) }), 60)
  const withValue = accounts.filter((account) => account[key] !== null)
  expect(new Set(withValue.map((account) => account.type))).toEqual(new Set(types))
})

test('a given value stays where it would not apply', () => {
  const Account = z.object({ type: z.enum(['cash', 'loan']), loanTerm: z.int().nullable() })
  const overrides = { type: 'cash', loanTerm: 12 } as const
  expect(fake(Account, { overrides })).toEqual(overrides)
})

test("a record's count stays within its limit", () => {
  for (const { count, limit } of rows(z.object({ id: z.int(), count: z.int(), limit: z.int() }))) {
    expect(count).toBeLessThanOrEqual(limit)
  }
})

test('names under attributes do not repeat in a list', () => {
  const wallets = rows(model('Wallet', { id: text, attributes: z.object({ name: text }) }))
  expect(new Set(wallets.map(({ attributes }) => attributes.name)).size).toBe(wallets.length)
})

test("a vehicle's model is one of its make", () => {
  const cars = rows(model('Vehicle', { make: text, model: text }))
  expect(new Set(cars.map((car) => `${car.make} ${car.model}`))).toEqual(
    new Set(['Toyota Corolla', 'Ford Transit', 'Volvo XC60', 'Honda Civic', 'Kia Niro']),
  )
})

test('an appointment lies ahead until its status says that it took place', () => {
  const status = z.enum(['scheduled', 'checked_in', 'completed'])
  const appointments = rows(model('Appointment', { startsAt: z.iso.datetime(), status }))
  const statusesOf = (isAhead: boolean) => {
    const found = appointments.filter(({ startsAt }) => startsAt > '2026-01-15T12' === isAhead)
    return new Set(found.map((it) => it.status))
  }
  expect(statusesOf(true)).toEqual(new Set(['scheduled']))
  expect(statusesOf(false)).toEqual(new Set(['checked_in', 'completed']))
})

test.each([
  ['Change', ['created', 'updated', 'moved'], 'createdAt'],
  ['Change', ['created', 'updated', 'moved'], 'updatedBy'],
  ['User', ['user', 'admin', 'guest'], 'userName'],
])('in a %s of the types %j, %s belongs to every type', (name, types, key) => {
  const records = rows(model(name, { type: z.enum(types), [key]: text.nullable() }), 60)
  const withValue = records.filter((record) => record[key] !== null)
  expect(new Set(withValue.map((record) => record.type))).toEqual(new Set(types))
})

test('a status that is an object knows the id of its record', () => {
  const order = fake(model('Order', { id: z.uuid(), status: z.object({ orderId: z.uuid() }) }))
  expect(order.status.orderId).toBe(order.id)
})

test('a file with EXIF data is a photo, taken at a length that its lens has', () => {
  const exif = z.object({ lensModel: text, focalLength: z.int() })
  for (const file of rows(
    model('Attachment', { filename: text, type: said('The MIME type'), exif }),
  )) {
    expect(file.filename).toMatch(/\.jpg$/)
    expect(file.type).toBe('image/jpeg')
    const [shortest, longest] = file.exif.lensModel.split(/-|mm/).map(Number)
    expect(file.exif.focalLength).toBeGreaterThanOrEqual(shortest)
    expect(file.exif.focalLength).toBeLessThanOrEqual(longest)
  }
})
