import type { UrlMethodPair } from '@inertiajs/core'
import { Form, Link } from '@inertiajs/react'
import type { FormInput } from 'inertia-endpoints/client'
import type { ReactNode } from 'react'
import type { createOrganisation } from '../../server/organisations/endpoints.js'
import { route } from '../../shared/routes.js'
import { usePageErrors } from '../use-page-errors.js'
import { CityField } from './city-field.js'
import { Field } from './field.js'
import { SubmitButton } from './submit-button.js'

type Fields = FormInput<typeof createOrganisation>

/** `<Form>` reads the inputs by name, so a form this plain needs no state. */
export function OrganisationForm({
  action,
  initial,
}: {
  action: UrlMethodPair
  initial?: Fields
}): ReactNode {
  const errors = usePageErrors<typeof createOrganisation>()
  return (
    <Form<Fields> action={action} className="card form" noValidate>
      {({ processing }) => (
        <>
          <Field label="Name" error={errors.name}>
            {(control) => (
              <input {...control} required name="name" autoComplete="off" defaultValue={initial?.name} />
            )}
          </Field>
          <div className="columns">
            <CityField error={errors.city} initial={initial?.city} />
            <Field label="Website" error={errors.website}>
              {(control) => (
                <input {...control} type="url" name="website" defaultValue={initial?.website ?? ''} />
              )}
            </Field>
          </div>
          <div className="actions">
            <SubmitButton processing={processing}>Save organisation</SubmitButton>
            <Link href={route('GET /organisations')} className="button quiet">
              Cancel
            </Link>
          </div>
        </>
      )}
    </Form>
  )
}
