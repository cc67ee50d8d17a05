import { router, usePage } from '@inertiajs/react'
import { type ReactNode, useEffect, useState } from 'react'

const SHOWN_FOR = 6000

/** Shows the flash message. It keeps a copy, because the next reload or deferred load clears `page.flash`. */
export function Toast(): ReactNode {
  const [flash, setFlash] = useState(usePage().flash)

  useEffect(() => router.on('flash', (event) => setFlash(event.detail.flash)), [])
  useEffect(() => {
    if (!flash.notice) return undefined
    const timer = setTimeout(() => setFlash({}), SHOWN_FOR)
    return () => clearTimeout(timer)
  }, [flash])

  return (
    <div className="toasts" role="status" aria-label="Notifications">
      {flash.notice && (
        <div className="toast">
          <p>{flash.notice}</p>
          <button aria-label="Dismiss" onClick={() => setFlash({})}>
            ×
          </button>
        </div>
      )}
    </div>
  )
}
