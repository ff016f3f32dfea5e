// Fails when source code imports against the layers, or past a package's exports.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, join, relative, resolve, sep } from 'node:path'
import ts from 'typescript'
import { root as repository } from './workspace.mjs'

/** The workspace packages that each one may import. */
const BELOW = {
  'pg-embedded': [],
  testing: ['pg-embedded'],
  'pg-wire': [],
  pg: ['pg-wire'],
  'pg-server': ['pg-wire'],
  'pg-model': ['pg'],
  core: [],
  schema: ['core'],
  client: [],
  http: ['core', 'schema'],
  'pg-contracts': ['core', 'pg-model', 'pg'],
  xxsq: ['pg'],
  nautilus: ['pg-model', 'pg'],
  stack: [
    'pg-wire',
    'pg',
    'pg-server',
    'pg-model',
    'core',
    'schema',
    'client',
    'http',
    'pg-contracts',
    'xxsq',
    'nautilus',
  ],
}

/** Their main entries run wherever JavaScript does. */
const PORTABLE = ['pg-wire', 'core', 'schema', 'http', 'client']

/** The explorer's page, whose libraries are bundled into it and so are development dependencies. */
const BUNDLED = join('explorer', 'browser')

const root = process.argv[2] ?? repository
const manifestOf = name => JSON.parse(readFileSync(join(root, 'packages', name, 'package.json'), 'utf8'))
const importsOf = file =>
  ts.preProcessFile(readFileSync(file, 'utf8'), true, true).importedFiles.map(({ fileName }) => fileName)

function problemWith(specifier, file, name) {
  if (specifier.startsWith('.')) {
    const inside = resolve(dirname(file), specifier).startsWith(join(resolve(root), 'packages', name) + sep)
    return inside ? undefined : 'reaches outside its package'
  }
  if (isBuiltin(specifier)) return undefined
  const [, dependency, subpath] = specifier.match(/^((?:@[^/]+\/)?[^/]+)(.*)$/)
  const layer = dependency.match(/^@rql\/(.+)/)?.[1]
  if (layer && !BELOW[name].includes(layer)) return 'is not a layer below'
  if (layer && !manifestOf(layer).exports[`.${subpath}`]) return 'is not exported'
  const { dependencies, peerDependencies, private: isPrivate } = manifestOf(name)
  const declared = isPrivate || { ...dependencies, ...peerDependencies }[dependency]
  return declared ? undefined : 'is not among its dependencies'
}

function reachableFrom(entry) {
  const files = new Set([entry])
  for (const file of files) {
    for (const specifier of importsOf(file).filter(name => name.startsWith('.'))) {
      const source = resolve(dirname(file), specifier).replace(/\.js$/, '.ts')
      if (existsSync(source)) files.add(source)
    }
  }
  return files
}

function problemsOf(name) {
  if (!BELOW[name]) return [`packages/${name} has no place in the layers`]
  const source = resolve(root, 'packages', name, 'src')
  const portable = PORTABLE.includes(name) ? reachableFrom(join(source, 'index.ts')) : new Set()
  return readdirSync(source, { recursive: true })
    .filter(path => /\.tsx?$/.test(path) && !/\.(test|soak|browser)\.ts$|test-support/.test(path))
    .filter(path => !path.startsWith(BUNDLED))
    .map(path => join(source, path))
    .flatMap(file =>
      importsOf(file).flatMap(specifier => {
        const onlyOnNode = portable.has(file) && isBuiltin(specifier)
        const problem = onlyOnNode ? 'ties a portable entry to Node' : problemWith(specifier, file, name)
        return problem ? `${relative(root, file)}: "${specifier}" ${problem}` : []
      }),
    )
}

const packages = readdirSync(join(root, 'packages'))
const problems = packages.flatMap(problemsOf)
console.log(problems.join('\n') || `The imports of ${packages.length} packages point down the layers.`)
process.exitCode = problems.length > 0 ? 1 : 0
