import { Link } from '@inertiajs/react'
import type { PageProps } from 'inertia-endpoints/client'
import type { ReactNode } from 'react'
import type { editOrganisation } from '../../../server/organisations/endpoints.js'
import { route } from '../../../shared/routes.js'
import { DeleteButton } from '../../components/delete-button.js'
import { OrganisationForm } from '../../components/organisation-form.js'
import { PageHeader } from '../../components/page-header.js'
import { count } from '../../format.js'

export default function EditOrganisation({ organisation }: PageProps<typeof editOrganisation>): ReactNode {
  const { id, name, contactCount } = organisation
  return (
    <>
      <PageHeader title={name}>
        <DeleteButton
          action={route('DELETE /organisations/:id', { id })}
          name={name}
          consequence="Its contacts are kept, without an organisation."
        />
        <Link href={route('GET /contacts', {}, { organisation: id })} className="button">
          {`View ${count(contactCount, 'contact')}`}
        </Link>
      </PageHeader>
      <OrganisationForm action={route('PUT /organisations/:id', { id })} initial={organisation} />
    </>
  )
}
