const STEPS = new Map([
  ['ArrowDown', 1],
  ['ArrowUp', -1],
])

/**
 * `/` goes to the search box. From there, and within the list below it, the arrow keys move from
 * row to row.
 */
export function handleShortcut(event: KeyboardEvent): void {
  const target = event.target as HTMLElement
  const search = document.querySelector<HTMLElement>('input[type=search]')
  const step = STEPS.get(event.key)
  if (event.ctrlKey || event.metaKey || event.altKey) return
  if (event.key === '/' && search && !target.matches('input, textarea, select')) {
    event.preventDefault()
    search.focus()
  } else if (step && (target === search || target.matches('[data-row]'))) {
    const rows = [search, ...document.querySelectorAll<HTMLElement>('[data-row]')]
    event.preventDefault()
    rows[rows.indexOf(target) + step]?.focus()
  }
}
