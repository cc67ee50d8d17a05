import type { ReactNode } from 'react'
import { route } from '../../../shared/routes.js'
import { OrganisationForm } from '../../components/organisation-form.js'
import { PageHeader } from '../../components/page-header.js'

export default function NewOrganisation(): ReactNode {
  return (
    <>
      <PageHeader title="New organisation" />
      <OrganisationForm action={route('POST /organisations')} />
    </>
  )
}
