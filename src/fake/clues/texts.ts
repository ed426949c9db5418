import { kindOf, type Subject } from '../../conventions/index.js'
import { nameTest } from '../../names/index.js'
import { hashText } from '../core/place.js'
import type { Make, Scope } from '../core/run.js'
import { pickForRow } from '../realism/facts.js'
import { descriptionCountOf, descriptionOf, hasDescriptions, isRemark } from '../realism/prose.js'
import { wordsOf } from '../realism/words.js'
import {
  DESCRIPTIONS,
  FOLLOW_UPS,
  MORE_REMARKS,
  NEUTRAL_SENTENCES,
  NOTES,
  PARAGRAPHS,
} from '../words/sentences.js'
import { fieldOf } from './fields.js'
import { glossaryFinder } from './glossary.js'
import { findNames, isNamedByPurpose } from './record-names.js'
import { lapOf, OWN_QUESTION } from './rows.js'

const FURTHER_PARAGRAPHS = 2

const findDescriptions = glossaryFinder(() => [DESCRIPTIONS])

const isLongRead = nameTest('article post blog story news tutorial lesson')

/** Once a list has used up its sentences, a second sentence tells the rows apart. */
function withFollowUp(text: string, scope: Scope, tableSize: number): string {
  const lap = lapOf(scope, tableSize)
  if (lap === 0) return text
  const followUps = wordsOf(FOLLOW_UPS)
  const followUp = followUps[(lap + (scope.row % tableSize)) % followUps.length]
  return `${text.replace(/\w$/, '$&.')} ${followUp}`
}

function sentenceFrom(list: string, scope: Scope): string {
  const sentences = wordsOf(list)
  return withFollowUp(pickForRow(scope, OWN_QUESTION, sentences), scope, sentences.length)
}

/** A description in the words of the record's field. No two rows of a list have the same. */
export function description(subject: Subject): Make<string> {
  const { kind, noun } = subject
  const ofNoun = findDescriptions(noun)?.entry
  if (ofNoun) return (_, scope) => sentenceFrom(ofNoun, scope)
  const isUnknown = kind === 'thing' || (!hasDescriptions(kind) && !kindOf(noun))
  const usual: Make<string> = (place, scope) => {
    const about = scope.subject.noun === noun ? scope : { ...scope, subject }
    return withFollowUp(descriptionOf(place, about), scope, descriptionCountOf(about.subject.kind))
  }
  const hasOwnWords = isUnknown || (kind !== 'person' && findNames(noun) !== undefined)
  if (!hasOwnWords || isNamedByPurpose(noun)) return usual
  return (place, scope) => {
    const list = fieldOf(scope)?.descriptions
    if (list) return sentenceFrom(list, scope)
    return isUnknown ? sentenceFrom(NEUTRAL_SENTENCES, scope) : usual(place, scope)
  }
}

/** `usual` draws its remarks by chance, so the rows after the first take others, in turn. */
export function distinctRemarks(
  name: string,
  usual: Make<string>,
  others = MORE_REMARKS,
): Make<string> {
  const question = hashText(name)
  return (place, scope) => {
    const text = usual(place, scope)
    if (scope.row === 0 || !isRemark(text)) return text
    const remarks = wordsOf(others)
    return withFollowUp(pickForRow(scope, question, remarks), scope, remarks.length)
  }
}

function furtherParagraphs(scope: Scope): string[] {
  const paragraphs = wordsOf(PARAGRAPHS)
  const start = paragraphs.indexOf(pickForRow(scope, OWN_QUESTION, paragraphs))
  return [...paragraphs, ...paragraphs].slice(start, start + FURTHER_PARAGRAPHS)
}

/** The body of a record, which for an article is a few paragraphs. */
export function body(name: string, subject: Subject, usual: Make<string>): Make<string> {
  if (subject.kind === 'article' && isLongRead(subject.noun)) {
    const isHtml = name.endsWith('html')
    return (place, scope) => {
      const rest = furtherParagraphs(scope).map((text) => (isHtml ? `<p>${text}</p>` : text))
      return [usual(place, scope), ...rest].join(isHtml ? '\n' : '\n\n')
    }
  }
  const remarks = distinctRemarks(name, usual, subject.noun === 'memo' ? NOTES : MORE_REMARKS)
  return (place, scope) => {
    const text = remarks(place, scope)
    if (!text.startsWith(descriptionOf(place, scope)) || subject.kind === 'comment') return text
    return withFollowUp(text, scope, descriptionCountOf(subject.kind))
  }
}
