import type { ResponseError } from '@rql/core'
import type { VNode } from 'preact'

export function ErrorList({ errors }: { errors: readonly ResponseError[] }): VNode {
  return (
    <ul class="errors" aria-label="Errors">
      {errors.map(({ queryKey, code, message }) => (
        <li key={queryKey}>
          <code>{code}</code> <span class="hint">{queryKey}</span>
          <p>{message}</p>
        </li>
      ))}
    </ul>
  )
}
