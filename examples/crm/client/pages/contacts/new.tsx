import type { PageProps } from 'inertia-endpoints/client'
import type { ReactNode } from 'react'
import type { newContact } from '../../../server/contacts/endpoints.js'
import { route } from '../../../shared/routes.js'
import { ContactForm } from '../../components/contact-form.js'
import { PageHeader } from '../../components/page-header.js'

export default function NewContact({ organisations }: PageProps<typeof newContact>): ReactNode {
  return (
    <>
      <PageHeader title="New contact" />
      <ContactForm
        action={route('POST /contacts')}
        cancel={route('GET /contacts')}
        initial={{
          name: '',
          email: '',
          organisationId: null,
          status: 'lead',
          vip: false,
          phones: [],
          notes: '',
        }}
        organisations={organisations}
      />
    </>
  )
}
