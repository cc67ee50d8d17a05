import { Head } from '@inertiajs/react'
import type { ReactNode } from 'react'

/** The page's title, in the tab and as its heading, with its actions. */
export function PageHeader({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="page-header">
      <Head title={title} />
      <h1>{title}</h1>
      {children && <div className="actions">{children}</div>}
    </div>
  )
}
