export type { Budgets } from './budgets.js'
export type {
  AnyContract,
  Batch,
  Contract,
  ContractType,
  Relation,
  RequestInfo,
  ResolveInfo,
  Select,
} from './contract.js'
export { defineContract } from './contract.js'
export type { DescribedContract, Description } from './describe.js'
export { createEngine } from './engine.js'
export type {
  Engine,
  EngineOptions,
  ExecuteOptions,
  ExplainedQuery,
  ExplainedStep,
  Explanation,
  Group,
  Middleware,
} from './engine-types.js'
export { RqlError } from './errors.js'
export type { ErrorCode, ErrorDetails, ResponseError, RqlResponse, SerializedResponse } from './protocol.js'
export { rawJson } from './raw-json.js'
export type { Prepared, PreparedInfo, SelectedRelation, Selection } from './selection.js'
export type { Field, OutputShape, Shape } from './shape.js'
