import type { SharedProps } from 'inertia-endpoints/client'
import type { pages } from '../client/pages.js'
import type { share } from '../server/share.js'

interface Flash {
  notice?: string
}

declare module 'inertia-endpoints' {
  interface Register {
    flash: Flash
    components: keyof typeof pages
  }
}

declare module '@inertiajs/core' {
  interface InertiaConfig {
    flashDataType: Flash
    sharedPageProps: SharedProps<typeof share>
  }
}
