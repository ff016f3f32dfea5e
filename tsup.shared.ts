import type { Options } from 'tsup'

type Entries = Record<string, string>
type Plugin = NonNullable<Options['esbuildPlugins']>[number]

/**
 * esbuild splits shared code only in ESM, so each CommonJS chunk is converted from that. tsup's own conversion
 * takes twice as long, and turns every `?.` and `??` into a call with closures.
 */
const splitCommonJs: Plugin = {
  name: 'split-commonjs',
  setup(build) {
    build.onEnd(async ({ outputFiles = [] }) => {
      for (const file of outputFiles.filter(({ path }) => path.endsWith('.cjs'))) {
        const { code } = await build.esbuild.transform(file.text, {
          format: 'cjs',
          platform: 'node',
          tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
        })
        file.contents = Buffer.from(code)
      }
    })
  },
}

/** Libraries are built in every format, and commands as ESM alone. */
export function buildOptions(libraries: Entries, commands: Entries): Options {
  return {
    entry: libraries,
    target: 'es2022',
    removeNodeProtocol: false,
    splitting: false,
    esbuildPlugins: [splitCommonJs],
    esbuildOptions(options, { format }) {
      options.entryPoints = format === 'esm' ? { ...libraries, ...commands } : libraries
      options.format = 'esm'
      options.splitting = true
      options.conditions = ['@rql/source']
    },
  }
}
