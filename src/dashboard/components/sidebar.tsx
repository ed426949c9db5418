import type { ComponentChildren, VNode } from 'preact'
import { useEffect, useRef } from 'preact/hooks'
import { Empty } from './notices.js'
import { Search } from './search.js'

interface SidebarProps {
  label: string
  /** What stands for the chosen row, which is scrolled into view when it changes. */
  current: string | undefined
  /** What stands above the list. */
  head?: ComponentChildren
  children: ComponentChildren[]
}

/** A list to choose from, below its search box. */
export function Sidebar({ label, current, head, children }: SidebarProps): VNode {
  const list = useRef<HTMLUListElement>(null)
  useEffect(
    () => void list.current?.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' }),
    [current],
  )
  return (
    <nav class="sidebar" aria-label={label}>
      <Search label={`Search ${label.toLowerCase()}`} />
      {head}
      {!children.length && <Empty title={`No ${label.toLowerCase()} found`} />}
      <ul ref={list}>{children}</ul>
    </nav>
  )
}
