import { vite } from 'inertia-endpoints/vite'

export const assets = vite({ root: new URL('..', import.meta.url), entry: 'src/app.ts', ssr: true })
