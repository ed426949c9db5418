import type { VNode } from 'preact'
import { Icon } from '../components/icon.js'
import { linkTo } from '../state/location.js'
import { CONTROL_URL } from '../state/server.js'

const THEME_KEY = 'mockdash-theme'
const { dataset } = document.documentElement

/** A browser may forbid storage, and the theme then lasts as long as the page. */
function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage)
  } catch {}
}

withStorage((storage) => {
  dataset.theme = storage.getItem(THEME_KEY) ?? ''
})

/** Switching back to the system's theme follows the system again. */
function switchTheme(): void {
  const other = matchMedia('(prefers-color-scheme: dark)').matches ? 'light' : 'dark'
  const theme = dataset.theme === other ? '' : other
  dataset.theme = theme
  withStorage((storage) => storage.setItem(THEME_KEY, theme))
}

interface TopBarProps {
  title?: string
  views: [view: string, text: string][]
  current: string
  connection: 'Connecting' | 'Live' | 'Disconnected'
}

export const TopBar = ({ title, views, current, connection }: TopBarProps): VNode => (
  <div class="top-bar">
    <a class="brand" href={linkTo('endpoints')}>
      <img src={`${CONTROL_URL}/assets/icon.svg`} alt="" />
      <b>mockdash</b>
      {title && <span>{title}</span>}
    </a>
    <nav aria-label="Views">
      {views.map(([view, text]) => (
        <a key={view} href={linkTo(view)} aria-current={view === current ? 'page' : undefined}>
          {text}
        </a>
      ))}
    </nav>
    <span class="connection" data-state={connection}>
      {connection}
    </span>
    <button
      type="button"
      class="quiet"
      aria-label="Switch between light and dark"
      onClick={switchTheme}
    >
      <Icon name="theme" />
    </button>
  </div>
)
