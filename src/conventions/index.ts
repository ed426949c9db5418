// What names and shapes mean. Every guess about a contract is made in this layer. The `index.ts` of
// each folder lists what the other layers may use of it.

// Logins, users, and who made a record
export * from './accounts/index.js'
// Secrets in traffic, and how they are masked
export * from './credentials/index.js'
// The properties that follow from others: counts, copies, sums and spans of time
export * from './derived/index.js'
// What the prose beside a property says of its values
export { possibleConditions } from './descriptions/conditions.js'
export { kindOfName, type ValueKind } from './descriptions/kinds.js'
export type { Unit } from './descriptions/measures.js'
export {
  type Description,
  passageWithClues,
  readDescription,
} from './descriptions/read-description.js'
// Where a body holds its record or its list
export * from './envelopes/index.js'
// Where an error body has its reasons and its fields
export * from './errors/index.js'
// Uploads, downloads and pictures
export * from './files/index.js'
// The names of filters, and the syntaxes of their values
export * from './filters/index.js'
// The property that is a record's id
export * from './ids/index.js'
// Sorting, searching, `expand` and `fields`
export * from './lists/index.js'
// The messages of streams, and the events of webhooks
export * from './messages/index.js'
// What kind of thing a noun names, and its other forms
export * from './nouns/index.js'
// What an operation takes and gives, and what its verb means
export * from './operations/index.js'
// The names of totals, breakdowns and series
export * from './overviews/index.js'
// How a page is asked for, and what an answer says about it
export * from './paging/index.js'
// The properties that name other records
export * from './references/index.js'
// Text that is written for a request, as by a language model
export * from './replies/index.js'
// What a property means for the life of its record, and what a verb does to it
export * from './roles/index.js'
// The records of JSON:API, HAL and JSON-LD, and labelled choices
export * from './shapes/index.js'
// Likes, follows and other things that each user turns on and off
export * from './switches/index.js'
// Bulk writes, field masks, and answers that show no record
export * from './writes/index.js'
