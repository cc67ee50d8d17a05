import type { UrlMethodPair } from '@inertiajs/core'
import { Link, useForm } from '@inertiajs/react'
import type { FormErrors, FormInput, PageProps } from 'inertia-endpoints/client'
import type { ReactNode } from 'react'
import type { createContact, newContact } from '../../server/contacts/endpoints.js'
import { STATUSES } from '../../shared/choices.js'
import { count, STATUS_LABELS } from '../format.js'
import { Field } from './field.js'
import { PhoneFields } from './phone-fields.js'
import { SubmitButton } from './submit-button.js'

interface ContactFormProps extends PageProps<typeof newContact> {
  action: UrlMethodPair
  cancel: UrlMethodPair
  initial: FormInput<typeof createContact>
}

export function ContactForm({ action, cancel, initial, organisations }: ContactFormProps): ReactNode {
  // Given its endpoint, the form can also ask it to check single fields before the submit.
  const form = useForm(action, initial)
  const { data, errors, setData } = form

  return (
    <form
      className="card form"
      noValidate
      onSubmit={(event) => {
        event.preventDefault()
        form.submit({ preserveScroll: 'errors' })
      }}
    >
      <div className="columns">
        <Field label="Name" error={errors.name}>
          {(control) => (
            <input
              {...control}
              required
              autoComplete="off"
              value={data.name}
              onChange={(event) => setData('name', event.target.value)}
              onBlur={() => form.validate('name')}
            />
          )}
        </Field>
        <Field label="Email" error={errors.email}>
          {(control) => (
            <input
              {...control}
              required
              type="email"
              autoComplete="off"
              value={data.email}
              onChange={(event) => setData('email', event.target.value)}
              onBlur={() => form.validate('email')}
            />
          )}
        </Field>
        <Field label="Organisation" error={errors.organisationId}>
          {(control) => (
            <select
              {...control}
              value={data.organisationId ?? ''}
              onChange={(event) => setData('organisationId', event.target.value)}
            >
              <option value="">None</option>
              {organisations.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </select>
          )}
        </Field>
        <fieldset>
          <legend>Status</legend>
          <div className="choices">
            {STATUSES.map((status) => (
              <label key={status} className="choice">
                <input
                  type="radio"
                  name="status"
                  checked={data.status === status}
                  onChange={() => setData('status', status)}
                />
                {STATUS_LABELS[status]}
              </label>
            ))}
          </div>
        </fieldset>
      </div>

      <PhoneFields form={form} />

      <Field label="Notes" error={errors.notes}>
        {(control) => (
          <textarea
            {...control}
            rows={3}
            value={data.notes}
            onChange={(event) => setData('notes', event.target.value)}
          />
        )}
      </Field>
      <label className="choice">
        <input
          type="checkbox"
          checked={data.vip}
          onChange={(event) => setData('vip', event.target.checked)}
        />
        Very important (VIP)
      </label>

      <ErrorSummary errors={errors} />
      <div className="actions">
        <SubmitButton processing={form.processing}>Save contact</SubmitButton>
        <Link href={cancel} className="button quiet">
          Cancel
        </Link>
      </div>
    </form>
  )
}

/** Shows an error that belongs to no single input, or else points to those that do. */
function ErrorSummary({ errors }: { errors: FormErrors<typeof createContact> }): ReactNode {
  const wrong = Object.keys(errors).length
  return (
    <p className="error">
      {errors._form ?? errors.phones ?? (wrong > 0 && `Check ${count(wrong, 'field')} above`)}
    </p>
  )
}
