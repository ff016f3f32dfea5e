import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

test('params, results and context are inferred from a contract', () => {
  const file = fileURLToPath(new URL('test-support/inference.ts', import.meta.url))
  const options = {
    strict: true,
    noEmit: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: [],
  }
  const program = ts.createProgram([file], options)
  const diagnostics = program.getSemanticDiagnostics(program.getSourceFile(file))
  expect(diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([])
})
