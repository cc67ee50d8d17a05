import { type ReactNode, useEffect, useRef } from 'react'

/** Blocks a second submit while one is under way, and afterwards moves the focus to the first wrong field. */
export function SubmitButton({ processing, children }: { processing: boolean; children: string }): ReactNode {
  const button = useRef<HTMLButtonElement>(null)
  const wasProcessing = useRef(false)

  useEffect(() => {
    if (wasProcessing.current && !processing) {
      button.current?.form?.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus()
    }
    wasProcessing.current = processing
  }, [processing])

  return (
    <button ref={button} className="button primary" disabled={processing}>
      {children}
    </button>
  )
}
