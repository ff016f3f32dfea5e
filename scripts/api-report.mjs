// Writes api/NAME.txt: what each entry of a built package exports, and every type of its own that those lead to.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { published } from './packages.mjs'
import { root } from './workspace.mjs'

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed })

export const reportPath = name => join(root, 'api', `${name}.txt`)

/** Comments, private members and the order of declarations are left out, so that only the API makes a diff. */
export function apiReport({ folder, manifest, entries }) {
  const files = entries.map(({ target }) => join(folder, target.import.types))
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] }
  const program = ts.createProgram(files, options, ownFilesHost(folder, options))
  const checker = program.getTypeChecker()
  const declarations = new Set()

  function follow(symbol) {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    for (const declaration of target?.declarations ?? []) {
      const statement = ts.findAncestor(declaration, node => node.parent && ts.isSourceFile(node.parent))
      if (!statement || declarations.has(statement)) continue
      declarations.add(statement)
      visit(statement)
    }
  }
  function visit(node) {
    if (ts.isIdentifier(node)) follow(checker.getSymbolAtLocation(node))
    ts.forEachChild(node, visit)
  }

  const lists = entries.map(({ specifier }, index) => {
    const file = program.getSourceFile(files[index])
    if (!file) throw new Error(`${files[index]} is missing. Run \`npm run build\` first.`)
    const module = checker.getSymbolAtLocation(file)
    const symbols = module ? checker.getExportsOfModule(module) : []
    symbols.forEach(follow)
    const whole = file.statements.filter(node => ts.isExportDeclaration(node) && !node.exportClause)
    const names = [
      ...whole.map(node => `* from ${node.moduleSpecifier.text}`),
      ...symbols.map(exportedName).sort(),
    ]
    return [`// ${specifier} exports:`, ...names.map(name => `//   ${name}`)].join('\n')
  })
  const texts = [...declarations].sort((a, b) => compare(nameOf(a), nameOf(b))).map(print)
  const title = `// The public API of ${manifest.name}. \`npm run api\` writes this file.`
  return `${[title, ...lists, ...texts].join('\n\n')}\n`
}

/** Other packages have their own reports, so their types are named and not read. */
function ownFilesHost(folder, options) {
  const host = ts.createCompilerHost(options)
  const isOwn = file => resolve(file).startsWith(join(folder, 'dist') + sep)
  return {
    ...host,
    fileExists: file => (isOwn(file) || file.endsWith('package.json')) && host.fileExists(file),
  }
}

function exportedName({ name, declarations: [declaration] }) {
  return ts.isTypeOnlyExportDeclaration(declaration) ? `${name} (type)` : name
}

const nameOf = statement => (statement.name ?? statement.declarationList.declarations[0].name).text
const compare = (a, b) => Number(a > b) - Number(a < b)

function print(statement) {
  return printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
    .replace(/^ +(?:#private;|private (?!constructor).*)\n/gm, '')
    .replace(/^declare /, '')
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  mkdirSync(join(root, 'api'), { recursive: true })
  for (const item of published) writeFileSync(reportPath(item.name), apiReport(item))
}
