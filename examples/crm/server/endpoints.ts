import type * as auth from './auth/endpoints.js'
import type * as contacts from './contacts/endpoints.js'
import type * as dashboard from './dashboard/endpoints.js'
import type * as organisations from './organisations/endpoints.js'
import type * as photos from './photos/endpoints.js'

/** Every endpoint, for `route()`. */
export type Endpoints =
  | typeof auth
  | typeof contacts
  | typeof dashboard
  | typeof organisations
  | typeof photos
