import type { IncomingMessage, ServerResponse } from 'node:http';
import { httpServer } from '@irdb/harness/fixtures';
import type { TestApi } from './test-api.js';

type Content = string | Buffer | ((response: ServerResponse, request: IncomingMessage) => unknown);

let serial = 0;

/** A feed, and the local server that it is fetched from until the test ends. */
export async function subscribe(api: TestApi, content: Content, fields = {}) {
  const requests: IncomingMessage[] = [];
  const { href: url } = await httpServer((request, response) => {
    requests.push(request);
    if (typeof content === 'function') content(response, request);
    else response.end(content);
  });
  const { id, name } = await api.create('feeds', { name: `feed-${++serial}`, url, ...fields });
  return {
    id,
    name,
    url,
    requests,
    serve: (next: Content) => void (content = next),
    patch: (body: object) => api.admin('PATCH', `feeds/${id}`, body),
    refresh: async () => (await api.admin('POST', `feeds/${id}/refresh`)).body,
    force: async () => (await api.admin('POST', `feeds/${id}/refresh?force=true`)).body,
  };
}
