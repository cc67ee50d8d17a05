import { isAbsolute } from 'node:path'
import type { Rollup } from 'vite'
import { fromRoot, type BuildInfo } from '../project.js'

/** What production needs to know about the files of the client's build. */
export function describeBundle(
  context: Rollup.PluginContext,
  bundle: Rollup.OutputBundle,
  options: Rollup.NormalizedOutputOptions,
): BuildInfo {
  const { base, root, build } = context.environment.config
  const hashed = Object.values(bundle).filter((file) => hasHash(file, options, build.assetsDir))
  return { base, hashed: hashed.map(({ fileName }) => fileName), lazy: lazyFiles(context, bundle, root) }
}

/**
 * The chunk of each lazily imported source file. The manifest lacks this for a shared chunk, as when one page imports
 * another.
 */
function lazyFiles(
  context: Rollup.PluginContext,
  bundle: Rollup.OutputBundle,
  root: string,
): Record<string, string> {
  const isLazy = (id: string): boolean =>
    isAbsolute(id) && Boolean(context.getModuleInfo(id)?.dynamicImporters.length)
  return Object.fromEntries(
    Object.values(bundle).flatMap((file) =>
      file.type === 'chunk'
        ? file.moduleIds.filter(isLazy).map((id) => [fromRoot(root, id), file.fileName])
        : [],
    ),
  )
}

/**
 * Whether a file's name has a content hash. A config may leave it out, and a plugin may add files without one, such as
 * a service worker.
 */
function hasHash(
  file: Rollup.OutputAsset | Rollup.OutputChunk,
  options: Rollup.NormalizedOutputOptions,
  assetsDir: string,
): boolean {
  const { assetFileNames, entryFileNames, chunkFileNames } = options
  const pattern = file.type === 'asset' ? assetFileNames : file.isEntry ? entryFileNames : chunkFileNames
  if (typeof pattern === 'string' && !pattern.includes('[hash')) return false
  return (
    file.fileName.startsWith(assetsDir) &&
    /[-./][\w-]{8,}(?:\.\w+)+$/.test(file.fileName.slice(assetsDir.length))
  )
}
