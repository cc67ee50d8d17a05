import { Link } from '@inertiajs/react'
import type { PageProps } from 'inertia-endpoints/client'
import type { ReactNode } from 'react'
import type { listContacts } from '../../server/contacts/endpoints.js'
import { route } from '../../shared/routes.js'
import { STATUS_LABELS } from '../format.js'
import { Avatar } from './avatar.js'

type Contact = PageProps<typeof listContacts>['contacts']['data'][number]

export function ContactRow({ contact }: { contact: Contact }): ReactNode {
  return (
    <li className="row">
      <Avatar {...contact} />
      <div className="row-main">
        <Link href={route('GET /contacts/:id', { id: contact.id })}>{contact.name}</Link>
        <span className="muted">{contact.email}</span>
      </div>
      <span className="row-aside muted">{contact.organisation}</span>
      <Badges contact={contact} />
    </li>
  )
}

export function Badges({ contact }: { contact: Contact }): ReactNode {
  return (
    <span className="badges">
      {contact.vip && <span className="badge vip">VIP</span>}
      <span className={`badge ${contact.status}`}>{STATUS_LABELS[contact.status]}</span>
    </span>
  )
}
