import { type ReactNode, useId } from 'react'

interface Control {
  id: string
  'aria-invalid': boolean
  'aria-describedby': string
}

interface FieldProps {
  label: string
  error: string | undefined
  /** Gets the attributes that tie the control to its label and error. */
  children: (control: Control) => ReactNode
}

export function Field({ label, error, children }: FieldProps): ReactNode {
  const id = useId()
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-invalid': error !== undefined, 'aria-describedby': `${id}-error` })}
      <p id={`${id}-error`} className="error" aria-live="polite">
        {error}
      </p>
    </div>
  )
}
