export {
  createClient,
  IrdbError,
  unwrap,
  type ClientOptions,
  type IrdbClient,
  type Schemas,
} from './client.js';
export type { components, operations, paths } from './generated/schema.js';
export {
  IprepdClient,
  type IprepdClientOptions,
  type IprepdObjectType,
  type IprepdReputation,
  type IprepdRequest,
  type IprepdViolation,
} from './iprepd-client.js';
export { describeVerdict } from './verdict.js';
export type { NewReport } from './reporter/aggregate.js';
export type { ReporterProblem } from './reporter/problem.js';
export { Reporter, type ReporterOptions } from './reporter/reporter.js';
export type { PostBatch } from './reporter/send.js';
export { Spool, type SpoolOptions } from './reporter/spool.js';
