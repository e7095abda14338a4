import type { TestApi } from './test-api.js';

export const CROWDSEC = '/compat/crowdsec/v1';

let serial = 0;

export const login = (api: TestApi, machine_id: string, password: string, headers = {}) =>
  api.request('POST', `${CROWDSEC}/watchers/login`, {
    headers,
    body: { machine_id, password, scenarios: null },
  });

/** A new reporter, signed in as a log processor. */
export async function logProcessor(api: TestApi, fields = {}) {
  const name = `processor-${++serial}`;
  const reporter = await api.reporter({ name, ...fields });
  const session: string = (await login(api, name, reporter.token)).body.token;
  const send = (body: unknown, headers = {}, to = api) =>
    to.request('POST', `${CROWDSEC}/alerts`, { token: session, body, headers });
  return { ...reporter, name, session, send };
}

/** An alert that has just been raised, with the fields that a log processor sends. */
export function alertOn(api: TestApi, value: string, fields = {}) {
  const meta = { log_type: 'ssh_failed-auth', service: 'ssh', source_ip: value, target_user: 'hunter2' };
  return {
    capacity: 5,
    decisions: null,
    events: [
      { meta: Object.entries(meta).map(([key, value]) => ({ key, value })), timestamp: api.clock.in(0) },
    ],
    events_count: 6,
    labels: null,
    leakspeed: '10s',
    message: `About ${value} and hunter2`,
    remediation: true,
    scenario: 'crowdsecurity/ssh-bf',
    scenario_hash: '',
    scenario_version: '0.1',
    simulated: false,
    source: { ip: value, scope: value.includes('/') ? 'Range' : 'Ip', value },
    start_at: api.clock.in(-5000),
    stop_at: api.clock.in(0).replace('Z', `${String(++serial).padStart(6, '0')}Z`),
    ...fields,
  };
}
