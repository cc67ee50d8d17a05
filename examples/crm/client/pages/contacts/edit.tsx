import type { PageProps } from 'inertia-endpoints/client'
import type { ReactNode } from 'react'
import type { editContact } from '../../../server/contacts/endpoints.js'
import { route } from '../../../shared/routes.js'
import { ContactForm } from '../../components/contact-form.js'
import { PageHeader } from '../../components/page-header.js'

export default function EditContact({ contact, organisations }: PageProps<typeof editContact>): ReactNode {
  const { id, name, email, organisationId, status, vip, phones, notes } = contact
  return (
    <>
      <PageHeader title={`Edit ${name}`} />
      <ContactForm
        action={route('PUT /contacts/:id', { id })}
        cancel={route('GET /contacts/:id', { id })}
        initial={{ name, email, organisationId, status, vip, phones, notes }}
        organisations={organisations}
      />
    </>
  )
}
