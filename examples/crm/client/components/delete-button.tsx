import type { UrlMethodPair } from '@inertiajs/core'
import { Form } from '@inertiajs/react'
import { type ReactNode, useId, useRef } from 'react'

interface DeleteButtonProps {
  action: UrlMethodPair
  name: string
  consequence: string
}

/** Asks first. The browser's own dialog takes care of the focus and the Escape key. */
export function DeleteButton({ action, name, consequence }: DeleteButtonProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null)
  const headingId = useId()
  return (
    <>
      <button className="button danger" onClick={() => dialog.current?.showModal()}>
        Delete
      </button>
      <dialog ref={dialog} className="card" aria-labelledby={headingId}>
        <h2 id={headingId}>Delete {name}?</h2>
        <p className="muted">{consequence}</p>
        <Form action={action} className="actions" disableWhileProcessing>
          <button type="button" className="button" onClick={() => dialog.current?.close()}>
            Keep
          </button>
          <button className="button danger">Delete for good</button>
        </Form>
      </dialog>
    </>
  )
}
