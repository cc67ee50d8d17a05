import type { ReactNode } from 'react'
import { route } from '../../shared/routes.js'

const TINTS = 5

/** A contact's photo, or their initials. It always stands beside the name, so it has no text of its own. */
export function Avatar({ id, name, photo }: { id: number; name: string; photo: string | null }): ReactNode {
  if (photo) return <img className="avatar" src={route('GET /photos/:name', { name: photo }).url} alt="" />
  const initials = name.match(/(?<!\S)[\p{L}\p{N}]/gu) ?? []
  return (
    <span className="avatar" data-tint={id % TINTS} aria-hidden>
      {initials.slice(0, 2).join('')}
    </span>
  )
}
