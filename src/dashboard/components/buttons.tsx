import type { ComponentChildren, VNode } from 'preact'
import { useState } from 'preact/hooks'
import { Icon } from './icon.js'

const CONFIRMATION_MS = 1500

/** Off loopback and without HTTPS, a page has no `navigator.clipboard`. */
async function copy(text: string): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text)
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text)
    event.preventDefault()
  }
  document.addEventListener('copy', fill, { once: true })
  document.execCommand('copy')
}

export function CopyButton({
  text,
  children,
}: {
  text: () => string
  children: ComponentChildren
}): VNode {
  const [outcome, setOutcome] = useState<'check' | 'alert'>()
  const onClick = async (): Promise<void> => {
    try {
      await copy(text())
      setOutcome('check')
    } catch {
      setOutcome('alert')
    }
    setTimeout(() => setOutcome(undefined), CONFIRMATION_MS)
  }
  return (
    <button type="button" class="quiet" onClick={onClick}>
      <Icon name={outcome ?? 'copy'} />
      {children}
      <span class="unseen" role="status">
        {outcome && (outcome === 'check' ? 'Copied' : 'Could not be copied')}
      </span>
    </button>
  )
}

interface SegmentsProps {
  label: string
  options: readonly (readonly [value: string, text: string])[]
  value: string
  onChange(value: string): void
}

/** A row of buttons of which one is pressed. */
export const Segments = ({ label, options, value, onChange }: SegmentsProps): VNode => (
  <fieldset class="segments" aria-label={label}>
    {options.map(([own, text]) => (
      <button key={own} type="button" aria-pressed={own === value} onClick={() => onChange(own)}>
        {text}
      </button>
    ))}
  </fieldset>
)
