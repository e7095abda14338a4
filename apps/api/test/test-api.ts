import { afterAll, beforeAll, inject, onTestFinished } from 'vitest';
import { createLog, readSettings, startApi } from '../src/api.js';
import { generateToken } from '../src/platform/identity/token.js';
import { createDatabase, query } from './databases.js';
import { expectDocumented } from './documented.js';

export const SECOND = 1000;
export const HOUR = 3600 * SECOND;
export const DAY = 24 * HOUR;
export const ADMIN_TOKEN = generateToken('admin');
export const SERVICE_TOKEN = generateToken('service');

/** Stands still until a test moves it. */
export class TestClock {
  time = Date.UTC(2026, 3, 29, 10);
  now = () => this.time;
  advance = (ms: number) => (this.time += ms);
  /** The timestamp that lies `ms` ahead. */
  in = (ms: number) => new Date(this.time + ms).toISOString();
}

let serial = 0;

/** The real API on a port and a database of its own. Every reply is checked against the OpenAPI document. */
export class TestApi {
  clock = new TestClock();
  logs: string[] = [];
  databaseUrl = '';
  running;

  constructor(public environment: Record<string, string> = {}) {}

  get url(): string {
    return this.running.url;
  }

  async start() {
    this.databaseUrl ||= await createDatabase(inject('postgresUrl'));
    const settings = readSettings({
      API_PORT: '0',
      API_RATE_LIMIT_PER_SECOND: '1000000',
      BOOTSTRAP_ADMIN_TOKEN: ADMIN_TOKEN,
      UI_SERVICE_TOKEN: SERVICE_TOKEN,
      ENCRYPTION_KEY: 'a key that is only for these tests',
      ...this.environment,
    });
    const log = createLog('debug', { write: (line) => this.logs.push(line) });
    this.running = await startApi({ settings, databaseUrl: this.databaseUrl, clock: this.clock, log });
    return this;
  }

  async stop() {
    await this.running?.close();
  }

  async restart() {
    await this.stop();
    await this.start();
  }

  /** A second process on the same database and clock, until the test ends. */
  replica(databaseUrl = this.databaseUrl) {
    const replica = Object.assign(new TestApi(this.environment), { clock: this.clock, databaseUrl });
    onTestFinished(() => replica.stop());
    return replica.start();
  }

  sql(text: string, values?: unknown[]) {
    return query(this.databaseUrl, text, values);
  }

  /** `body` is sent as JSON, unless it is text or bytes already. */
  async request(
    method: string,
    path: string,
    { token = '', body = undefined as unknown, headers = {}, signal = undefined } = {},
  ) {
    const response = await fetch(this.url + path, {
      method,
      signal,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = text !== '' && response.headers.get('content-type')?.includes('json');
    const reply = {
      status: response.status,
      headers: response.headers,
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
    await expectDocumented(method, path, reply);
    return reply;
  }

  /** Calls `/api/v1/admin/<path>` with the bootstrap admin token. */
  admin(method: string, path: string, body?: unknown, options = {}) {
    return this.request(method, `/api/v1/admin/${path}`, { token: ADMIN_TOKEN, body, ...options });
  }

  /** Posts to an admin collection, and returns what was created. */
  async create(collection: string, body: object) {
    const reply = await this.admin('POST', collection, body);
    if (reply.status !== 201) throw new Error(`POST ${collection}: ${reply.status} ${reply.text}`);
    return reply.body;
  }

  /** A new reporter with a token. */
  async reporter(fields = {}) {
    const { id } = await this.create('reporters', { name: `reporter-${++serial}`, ...fields });
    const { token, id: tokenId } = await this.create('tokens', { kind: 'reporter', reporter_id: id });
    return {
      id,
      token,
      tokenId,
      report: (ip: unknown, fields = {}, headers = {}) =>
        this.request('POST', '/api/v1/report', {
          token,
          headers,
          body: { ip, category: 'brute_force', ...fields },
        }),
      batch: (reports: unknown[], headers = {}) =>
        this.request('POST', '/api/v1/report/batch', { token, headers, body: { reports } }),
    };
  }

  /** A new consumer with a token, under a default policy given by name or a new one given by its fields. */
  async consumer(policy: string | object = 'moderate') {
    const name = `consumer-${++serial}`;
    const { id: policyId } =
      typeof policy === 'string'
        ? (await this.admin('GET', 'policies')).body.items.find((each) => each.name === policy)
        : await this.create('policies', { name, threshold: 0.5, ...policy });
    const { id } = await this.create('consumers', { name, policy_id: policyId });
    const { token, id: tokenId } = await this.create('tokens', { kind: 'consumer', consumer_id: id });
    const pull = (search = '', headers = {}) =>
      this.request('GET', `/api/v1/blocklist${search}`, { token, headers });
    return {
      id,
      token,
      tokenId,
      policyId,
      pull,
      list: async (search = '') => {
        const reply = await pull(search);
        if (reply.status !== 200) throw new Error(`The pull got ${reply.status} ${reply.text}`);
        return reply.text.split('\n').slice(0, -1);
      },
      check: async (ip: string) =>
        (await this.request('GET', `/api/v1/blocklist/check/${ip}`, { token })).body,
    };
  }
}

/** An API for one test. */
export function startTestApi(environment = {}) {
  const api = new TestApi(environment);
  onTestFinished(() => api.stop());
  return api.start();
}

/** An API that the tests of one file or suite share. */
export function useTestApi(environment = {}) {
  const api = new TestApi(environment);
  beforeAll(async () => void (await api.start()));
  afterAll(() => api.stop());
  return api;
}
