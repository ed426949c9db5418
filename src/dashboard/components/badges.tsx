import type { VNode } from 'preact'
import { phraseOf, shortMethod } from './labels.js'

export const Method = ({ name }: { name: string }): VNode => (
  <span class="method" data-method={name}>
    {shortMethod(name)}
  </span>
)

export const Status = ({
  code,
  withPhrase,
}: {
  code: number | string
  withPhrase?: boolean
}): VNode => (
  <span class="status" data-class={`${code}`[0]}>
    {code || 'none'}
    {withPhrase && ` ${phraseOf(code)}`}
  </span>
)
