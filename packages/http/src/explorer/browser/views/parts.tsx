import type { Signal } from '@preact/signals'
import type { ComponentChildren, VNode } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'

export const RUN_KEYS = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘ Enter' : 'Ctrl Enter'

const ICONS = {
  logo: 'M3.5 3.5h9M7 8h5.5M7 12.5h5.5M3.5 3.5v9',
  chevron: 'm6 4 4 4-4 4',
  plus: 'M8 3.5v9M3.5 8h9',
  close: 'm4.5 4.5 7 7m0-7-7 7',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9ZM10.5 10.5l3 3',
  theme: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2ZM8 2v12M9.2 2.5v11M10.4 3v10M11.6 3.5v9M12.8 5v6',
}

export function Icon({ name }: { name: keyof typeof ICONS }): VNode {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  )
}

interface IconButtonProps {
  readonly icon: keyof typeof ICONS
  readonly label: string
  readonly tabIndex?: number
  readonly onClick: () => void
}

export function IconButton({ icon, label, ...button }: IconButtonProps): VNode {
  return (
    <button type="button" class="icon-button" aria-label={label} title={label} {...button}>
      <Icon name={icon} />
    </button>
  )
}

interface TabsProps<Id> {
  readonly label: string
  readonly tabs: readonly (readonly [id: Id, title: string])[]
  readonly chosen: Id | undefined
  /** Is set to the tab that the user picks. */
  readonly choice: Signal<Id>
}

export function Tabs<Id>({ label, tabs, chosen, choice }: TabsProps<Id>): VNode {
  return (
    <div
      class="tabs"
      role="tablist"
      aria-label={label}
      onKeyDown={event => moveFocus(event, '[role=tab]', 'ArrowLeft', 'ArrowRight')?.click()}
    >
      {tabs.map(([id, title]) => (
        <button
          key={id}
          type="button"
          role="tab"
          aria-selected={id === chosen}
          tabIndex={id === chosen ? 0 : -1}
          onClick={() => (choice.value = id)}
        >
          {title}
        </button>
      ))}
    </div>
  )
}

/** Moves among the elements that match `selector`, when the key is `back` or `forward`. */
export function moveFocus(
  event: KeyboardEvent,
  selector: string,
  back: string,
  forward: string,
): HTMLElement | undefined {
  const items = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>(selector)]
  const at = items.indexOf(event.target as HTMLElement)
  if (at < 0 || (event.key !== back && event.key !== forward)) return undefined
  event.preventDefault()
  const next = items.at((at + (event.key === back ? -1 : 1)) % items.length)
  next?.focus()
  return next
}

export function Notice({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="notice">
      <strong>{title}</strong>
      {children}
    </div>
  )
}

export function TypeBadge({ type }: { type: string }): VNode {
  return <span class={type === 'GET' ? 'badge' : 'badge write'}>{type}</span>
}

interface DialogProps {
  readonly title: string
  readonly onClose: () => void
  readonly children: ComponentChildren
}

export function Dialog({ title, onClose, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null)
  useLayoutEffect(() => dialog.current?.showModal(), [])
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <h2>{title}</h2>
      {children}
    </dialog>
  )
}

/** Unlike removing a dialog, closing it gives the focus back to what opened it. */
export function closeDialog({ target }: Event): void {
  ;(target as Element).closest('dialog')?.close()
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`
}
