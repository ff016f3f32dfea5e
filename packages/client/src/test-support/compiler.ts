import { fileURLToPath } from 'node:url'
import ts from 'typescript'

export const supportFile = (name: string) => fileURLToPath(new URL(name, import.meta.url))

const { config } = ts.readConfigFile(supportFile('../../../../tsconfig.base.json'), ts.sys.readFile)
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, supportFile('../../../..'))

/** An editor's view of this folder, in which `write` replaces a file in memory. */
export function openEditor(...roots: string[]) {
  const edits = new Map<string, { text: string; version: number }>()
  const read = (path: string) => edits.get(path)?.text ?? ts.sys.readFile(path)
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [...roots.map(supportFile), ...edits.keys()],
    getScriptVersion: path => String(edits.get(path)?.version ?? 0),
    getScriptSnapshot: path => {
      const text = read(path)
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text)
    },
    fileExists: path => edits.has(path) || ts.sys.fileExists(path),
    readFile: read,
  })

  function write(name: string, text: string) {
    const path = supportFile(name)
    edits.set(path, { text, version: (edits.get(path)?.version ?? 0) + 1 })
  }

  function problems(name: string) {
    const path = supportFile(name)
    return [...service.getSyntacticDiagnostics(path), ...service.getSemanticDiagnostics(path)].map(
      problem => {
        const line = problem.file?.getLineAndCharacterOfPosition(problem.start ?? 0).line ?? 0
        return `${name}:${line + 1} ${ts.flattenDiagnosticMessageText(problem.messageText, '\n')}`
      },
    )
  }

  /** What the editor offers at the `|` in `text`. */
  function completions(text: string) {
    write('typing.ts', text.replace('|', ''))
    const offered = service.getCompletionsAtPosition(supportFile('typing.ts'), text.indexOf('|'), {})
    return offered?.entries.map(({ name }) => name).sort()
  }

  return { write, problems, completions }
}
