import { FormatCode, writeFrontend } from '@rql/pg-wire'
import type { Field } from '../api/query.js'
import { Output } from '../rows/output.js'
import { RowReader } from '../rows/row-reader.js'
import type { Prepared } from '../statements/statement-cache.js'
import {
  type EncodedParameter,
  encodeParameters,
  type ParameterEncoder,
  type TypeLookup,
  type TypeRegistry,
} from '../values/index.js'
import type { Wire } from './exchange.js'
import { NONE, type Step } from './step.js'

/** The lookup that must run before a described statement can be bound, if any. */
export function missingTypes(step: Step, prepared: Prepared, types: TypeRegistry): TypeLookup | undefined {
  const { mode } = step
  const forValues = !step.encoded && !prepared.encoders
  const forRows = (mode === 'object' || mode === 'array') && !prepared.readers[mode]
  if (step.lookedUp || !(forValues || forRows)) return undefined
  const columnTypes = forRows ? (prepared.fields ?? NONE).map(field => field.typeOid) : NONE
  return types.lookup([...(forValues ? prepared.parameterTypes : NONE), ...columnTypes])
}

/** Writes Bind and Execute. Without a description, rows come as text unless the caller chose otherwise. */
export function writeExecution(step: Step, prepared: Prepared, { writer, types }: Wire): void {
  const output = new Output(step.mode)
  if (prepared.fields) {
    output.fields = prepared.fields
    output.reader = readerFor(step, prepared, prepared.fields, types)
  }
  const parameters = step.encoded ?? encodeParameters(encodersFor(step, prepared, types), step.values)
  writeFrontend(writer, {
    type: 'Bind',
    portal: step.portal,
    statement: prepared.name,
    parameterFormats: step.encoded ? NONE : (step.parameterFormats ?? parameters.map(formatOf)),
    parameters,
    resultFormats: output.reader?.formats ?? step.resultFormats ?? NONE,
  })
  writeFrontend(writer, { type: 'Execute', portal: step.portal, maxRows: step.maxRows })
  step.output = output
}

function formatOf(parameter: EncodedParameter): FormatCode {
  return parameter === null || typeof parameter === 'string' ? FormatCode.text : FormatCode.binary
}

function readerFor(
  step: Step,
  prepared: Prepared,
  fields: readonly Field[],
  types: TypeRegistry,
): RowReader | undefined {
  const { mode, resultFormats } = step
  if (mode === 'raw' || mode === 'discard') return undefined
  if (resultFormats) return new RowReader(fields, mode, types, resultFormats)
  prepared.readers[mode] ??= new RowReader(fields, mode, types)
  return prepared.readers[mode]
}

function encodersFor(step: Step, prepared: Prepared, types: TypeRegistry): readonly ParameterEncoder[] {
  const formats = step.parameterFormats
  if (!formats) {
    prepared.encoders ??= prepared.parameterTypes.map(oid => types.encoder(oid))
    return prepared.encoders
  }
  return prepared.parameterTypes.map((oid, index) => value => {
    if (value instanceof Uint8Array) return value
    return types.encoder(oid, formats[index] ?? formats[0] ?? FormatCode.text)(value)
  })
}
