import { createInertiaApp, router, usePage } from '@inertiajs/react'
import * as forms from './forms.js'
import * as liveForms from './live-forms.js'
import * as pages from './pages.js'
import { resolveWith } from './shell.js'

window.router = router

void createInertiaApp({
  resolve: resolveWith(usePage, { ...pages, ...forms, ...liveForms }),
  progress: false,
})
