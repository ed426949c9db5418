import type { VNode } from 'preact'
import { amendQuery, place } from '../state/location.js'
import { useStore } from '../state/store.js'
import { Icon } from './icon.js'

/** Whether a text holds every word that is searched for. */
export function matcherOf(search = ''): (text: string) => boolean {
  const words = search.toLowerCase().split(/\s+/)
  return (text) => words.every((word) => text.toLowerCase().includes(word))
}

/** The view's search box, which keeps its text in the address. */
export function Search({ label }: { label: string }): VNode {
  const { q = '' } = useStore(place).query
  return (
    <div class="search">
      <Icon name="search" />
      <input
        type="search"
        aria-label={label}
        aria-keyshortcuts="/"
        placeholder={label}
        spellcheck={false}
        value={q}
        onInput={({ currentTarget }) => amendQuery({ q: currentTarget.value })}
      />
      {!q && <kbd>/</kbd>}
    </div>
  )
}
