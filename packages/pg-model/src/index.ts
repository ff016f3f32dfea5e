export type { ReadModelOptions } from './catalog/read-model.js'
export { readModel } from './catalog/read-model.js'
export { readTypes } from './catalog/read-types.js'
export { compileCreate } from './ddl/create.js'
export type { ColumnDefinition, Definition, Formula, ReferentialAction } from './ddl/definitions.js'
export type { Position } from './keyset.js'
export { rowsAfter } from './keyset.js'
export type {
  CatalogColumn,
  CatalogRelation,
  Column,
  ColumnType,
  Constraint,
  Model,
  QualifiedName,
  Relation,
  Table,
  TypeKind,
} from './model.js'
export type {
  Aggregate,
  Delete,
  Expression,
  Filter,
  Insert,
  Join,
  KeyList,
  Operator,
  Order,
  Select,
  Statement,
  Update,
  Value,
  Window,
} from './query.js'
export { compileReversed } from './reversed.js'
export { compileCount, compileSelect } from './select.js'
export { ByteBuffer } from './values/byte-buffer.js'
export { recordText, recordWriter } from './values/record.js'
export type { JsonWriter } from './values/to-json.js'
export { jsonWriter } from './values/to-json.js'
export { listText, toText } from './values/to-text.js'
export { compileDelete, compileInsert, compileUpdate, isCheckFailure } from './write.js'
