// A pnpm hook that turns a workspace manifest into the one that users get.

function beforePacking({ scripts: _scripts, devDependencies: _devDependencies, ...manifest }) {
  const exports = {}
  const typesBySubpath = {}
  for (const [subpath, target] of Object.entries(manifest.exports)) {
    // The condition that leads to the source is left out, as the source is.
    exports[subpath] =
      typeof target === 'string' ? target : { import: target.import, require: target.require }
    if (subpath !== '.' && target.require) typesBySubpath[subpath.slice(2)] = [target.require.types]
  }
  // TypeScript's `node10` resolution does not read `exports`.
  return { ...manifest, exports, typesVersions: { '*': typesBySubpath } }
}

module.exports = { hooks: { beforePacking } }
