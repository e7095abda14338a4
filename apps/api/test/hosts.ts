import type { TestApi } from './test-api.js';

export const join = (api: TestApi, body: object, options = {}) =>
  api.request('POST', '/api/v1/hosts/join', { body: { name: 'web', ...body }, ...options });

/** A host that has joined with a new code. `codeFields` are those of the code, and `fields` those of the join. */
export async function joinedHost(api: TestApi, fields = {}, codeFields = {}) {
  const { code } = await api.create('host-codes', codeFields);
  const { status, text, body } = await join(api, { code, ...fields });
  if (status !== 201) throw new Error(`The join got ${status} ${text}`);
  const { host_id: id, name, consumer_token: token, reporter_token: reporterToken } = body;
  const send = (body: unknown, to = api, headers = {}) =>
    to.request('POST', '/api/v1/hosts/heartbeat', { token, body, headers });
  const pull = () => api.request('GET', '/api/v1/blocklist', { token });
  return {
    id,
    name,
    token,
    send,
    pull,
    /** The heartbeat of a host that is well, but for `fields`. */
    beat: async (fields = {}, to = api) =>
      send(
        {
          run: 'first',
          mode: 'enforce',
          etag: (await pull()).headers.get('etag'),
          logs: [{ name: 'journal', parsed: 10, unparsed: 0, problem: null }],
          ...fields,
        },
        to,
      ),
    report: (ip: string) =>
      api.request('POST', '/api/v1/report', { token: reporterToken, body: { ip, category: 'brute_force' } }),
    allowlist: () => api.request('GET', '/api/v1/hosts/allowlist', { token }),
    leave: () => api.request('POST', '/api/v1/hosts/leave', { token, body: {} }),
    shown: async (at = api) => (await at.admin('GET', `hosts/${id}`)).body,
  };
}
