import { IrdbError, type PostBatch } from '@irdb/client';
import { failureOf, readJson, request } from '../../host/request.js';

/** Sends reports as the rest of a joined host calls IRDB: without `fetch`, and on a connection that is kept. */
export function postBatchTo(url: string, token: string): PostBatch {
  return async (reports, key, signal) => {
    const options = { token, signal, body: { reports }, headers: { 'idempotency-key': key } };
    const reply = await request(`${url}/api/v1/report/batch`, options).catch((error: unknown) => {
      throw new Error(failureOf(error));
    });
    const { status, headers } = reply;
    const body = await readJson(reply);
    if (status < 300) return body;
    throw new IrdbError({ status, headers: { get: (name) => headers[name]?.toString() ?? null } }, body);
  };
}
