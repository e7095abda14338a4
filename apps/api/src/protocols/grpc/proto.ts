import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { loadSync } from '@grpc/proto-loader';

/** The build copies the folder beside the code; from source it is in the repository. */
const BUILT = new URL('../../proto/', import.meta.url);
const FOLDER = existsSync(BUILT) ? BUILT : new URL('../../../../../proto/', import.meta.url);

export const SERVICE = 'irdb.v1.Reputation';

const PROTO_FILE = fileURLToPath(new URL('irdb/v1/reputation.proto', FOLDER));

export const definitions = loadSync(PROTO_FILE, { keepCase: true, defaults: true });

/** The messages, as decoded: a field that wasn't sent is empty or 0. */
export interface Event {
  readonly ip: string;
  readonly category: string;
  readonly metadata_json: string;
}

export interface Aggregate extends Event {
  readonly count: number;
}

export interface SubmitRequest {
  readonly events: readonly Event[];
  readonly aggregates: readonly Aggregate[];
  readonly idempotency_key: string;
}

export interface SubmitResponse {
  readonly accepted: number;
  readonly replayed: boolean;
}

export interface GetScoreRequest {
  readonly ip: string;
}

export interface GetScoreResponse {
  readonly ip: string;
  readonly score: number;
}
