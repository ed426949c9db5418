import { snakeCase } from '../../names/index.js'
import type { Scope } from '../core/run.js'
import { failureOf, isFailure } from './error-rules.js'
import { personOf } from './person.js'

const GOOD = /^(ok|success|successful|true|up|healthy|pass|2\d\d)$/
const BAD = /^(error|fail|failed|failure|false|down|[45]\d\d)$/
const FAMILIAR = /^(usd|eur|gbp|us|gb|de|fr|en|en_us|en_gb)$/
const VAGUE = /(^|_)(unspecified|unknown|deleted)$/

/**
 * Narrows an enum's values to those that suit the answer: no `error` in a success, and `NOT_FOUND`
 * in a 404.
 */
export function fittingValues(
  name: string,
  values: readonly unknown[],
): (scope: Scope) => readonly unknown[] {
  if (values.length === 1) return () => values
  const words = values.map((value) => (typeof value === 'object' ? '' : snakeCase(String(value))))
  const where = (test: (word: string) => boolean): unknown[] | undefined => {
    const found = values.filter((_, index) => test(words[index] ?? ''))
    return found.length > 0 ? found : undefined
  }
  if (/^(gender|sex)$/.test(name))
    return (scope) => where((word) => word[0] === personOf(scope).sex[0]) ?? values

  const isVerdict = /^(status|result|outcome|code|success|ok)$/.test(name)
  const familiar = /currency|country|locale|language/.test(name)
    ? where((word) => FAMILIAR.test(word))
    : undefined
  const usual = familiar ?? where((word) => !VAGUE.test(word)) ?? values
  const sound = (isVerdict && where((word) => !BAD.test(word) && !VAGUE.test(word))) || usual
  const good = (isVerdict && where((word) => GOOD.test(word))) || sound
  return (scope) => {
    if (!isFailure(scope)) {
      const describesAnswer = scope.nesting <= 1 && scope.facts.id === undefined
      if (describesAnswer) return good
      return scope.row === 0 ? sound : usual
    }
    const { status, code, hints } = failureOf(scope)
    return (
      where((word) => word === String(status) || word === code) ??
      where((word) => hints.test(word)) ??
      where((word) => BAD.test(word)) ??
      usual
    )
  }
}
