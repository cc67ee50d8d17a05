import { Users } from './auth/users.js'
import { Contacts } from './contacts/contacts.js'
import { Reports } from './dashboard/reports.js'
import type { Database } from './database/database.js'
import { Organisations } from './organisations/organisations.js'
import { Photos } from './photos/photos.js'

/** The context of the guarded endpoints. */
export interface Services {
  users: Users
  contacts: Contacts
  organisations: Organisations
  reports: Reports
  photos: Photos
}

export function createServices(db: Database, photoFolder: string): Services {
  return {
    users: new Users(db),
    contacts: new Contacts(db),
    organisations: new Organisations(db),
    reports: new Reports(db),
    photos: new Photos(photoFolder),
  }
}
