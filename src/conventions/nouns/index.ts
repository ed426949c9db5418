export { meansCaller, nounsFor, nounsOfModel, USER_NOUNS } from './people.js'
export { formsOfNoun } from './short-forms.js'
export { synonymsOfState } from './state-synonyms.js'
export { type Kind, kindOf, type Subject, subjectNamed } from './subjects.js'
