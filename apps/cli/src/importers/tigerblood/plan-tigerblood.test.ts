import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { planTigerblood } from './plan-tigerblood.js';

const directory = mkdtempSync(join(tmpdir(), 'irdb-tigerblood-'));
afterAll(() => rmSync(directory, { recursive: true }));

function planOf(name: string, content: string | Buffer, environment = {}) {
  writeFileSync(join(directory, name), content);
  return planTigerblood(join(directory, name), environment);
}

const PLAN = {
  source: 'tigerblood',
  credentials: [
    { scheme: 'hawk', name: 'shop', secret: '0123', readOnly: false },
    { scheme: 'api_key', name: 'mail', secret: 'a2V5==', readOnly: false },
  ],
  violations: [
    { name: 'login.tooMany', penalty: 15, decreaseLimit: 0 },
    { name: 'card:stolen', penalty: 100, decreaseLimit: 0 },
  ],
  exceptionFiles: [join(directory, 'office.txt')],
  aws: true,
  notTaken: [],
};

const YAML = `
Hawk: yes
hawk_credentials: {shop: 0123}
APIKEY: 1
ApiKey_Credentials:
  mail: a2V5==
violation_penalties: {login.tooMany: 15, "card:stolen": 100}
exceptions: [file=office.txt, aws]
`;

const JSON_FILE = JSON.stringify({
  HAWK: 'yes',
  HAWK_CREDENTIALS: { shop: '0123' },
  APIKEY: true,
  APIKEY_CREDENTIALS: '{"mail": "a2V5=="}',
  VIOLATION_PENALTIES: 'login.tooMany=1, card:stolen=100, login.tooMany=15,',
  EXCEPTIONS: 'file=./office.txt,aws=',
});

const TOML = `
hawk = true
apikey = 1
apikey_credentials = "mail=a2V5=="
exceptions = { file = ["office.txt"], aws = true }
[hawk_credentials]
shop = "0123"
[violation_penalties]
login.tooMany = 15
"card:stolen" = 100
`;

const HCL = `
# The shop
HAWK = "yes" // and
apikey = 1
/* its
   credentials */
hawk_credentials { shop = 0123 }
"apikey_credentials" = { mail = "a2V5\\u003d=", }
violation_penalties "login" { tooMany = 15 }
violation_penalties = <<-END
  card:stolen=100
  END
exceptions = ["file=office.txt", "aws"]
`;

const PROPERTIES = `
# The shop
HAWK = true
HAWK_CREDENTIALS.shop = 0123
apikey: TRUE
apikey_credentials.mail=a2V5==
violation_penalties = login.tooMany=15,\\
  card:stolen=100
exceptions = file=office.txt,aws=
`;

describe('a configuration', () => {
  it.each([
    ['config.yml', YAML],
    ['config.yaml.example', Buffer.from(`\ufeff${YAML.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['CONFIG.JSON', `\ufeff${JSON_FILE}`],
    ['config.toml', TOML],
    ['config.hcl', HCL],
    ['config.properties', PROPERTIES],
  ])('is read from %s', async (name, content) => {
    expect(await planOf(name, content)).toEqual(PLAN);
  });

  it('takes variables over the file, unless they are empty', async () => {
    const environment = {
      TIGERBLOOD_HAWK: 'false',
      TIGERBLOOD_APIKEY: '',
      TIGERBLOOD_EXCEPTIONS: 'file=here.txt',
      TIGERBLOOD_PORT: '9000',
    };
    expect(await planOf('config.yml', YAML, environment)).toEqual({
      ...PLAN,
      credentials: [PLAN.credentials[1]],
      exceptionFiles: [resolve('here.txt')],
      aws: false,
      notTaken: [{ setting: 'HAWK_CREDENTIALS', reason: expect.stringContaining('HAWK is off') }],
    });
  });

  it('can be variables alone, but not nothing', async () => {
    const environment = { TIGERBLOOD_HAWK: '1', TIGERBLOOD_HAWK_CREDENTIALS: '{"shop":"0123"}' };
    expect((await planTigerblood(undefined, environment)).credentials).toEqual([PLAN.credentials[0]]);
    await expect(planTigerblood(undefined, {})).rejects.toThrow('Give its file with -c');
  });

  it('gives a Hawk id in lower case too, as Tigerblood read it', async () => {
    const { credentials } = await planOf('config.yml', 'hawk: true\nhawk_credentials: {Shop: s}');
    expect(credentials.map(({ name }) => name)).toEqual(['Shop', 'shop']);
  });
});

describe('what is not taken', () => {
  it('is named with the setting to use', async () => {
    const rest =
      'bind_addr: ":8080"\nstatsd_addr: metrics:8125\nmax_entries: 5000\ndsn: host=db dbname=tb\ncolour: red';
    expect((await planOf('config.yml', YAML + rest)).notTaken).toEqual([
      {
        setting: 'BIND_ADDR',
        reason: 'start IRDB with TIGERBLOOD_PORT=8080 BIND_HOST=0.0.0.0 and another UI_PORT',
      },
      { setting: 'STATSD_ADDR', reason: 'start IRDB with STATSD_ADDR=metrics:8125' },
      { setting: 'MAX_ENTRIES', reason: expect.stringContaining('split') },
      { setting: 'DSN', reason: expect.stringMatching(/DATABASE_URL.*tb on db/) },
      { setting: 'COLOUR', reason: 'Tigerblood has no such setting' },
    ]);
  });

  it('blocks the switch where a client would notice', async () => {
    const { notTaken } = await planOf(
      'config.yml',
      'hawk: on\nviolation_penalties: a=101,b=x,c=0\nexceptions: gcp=',
    );
    expect(notTaken.filter(({ isBlocking }) => isBlocking).map(({ setting }) => setting)).toEqual([
      'HAWK_CREDENTIALS',
      'violation a',
      'violation b',
      'exception gcp',
    ]);
  });

  it.each([
    `${YAML}dsn: "password='a dbname=hunter2' user=tb"`,
    `${YAML}dsn: postgres://tb:a@hunter2/x@db/tb`,
    `${YAML}dsn: postgres://db/tb?password=a@hunter2/x`,
    `${YAML}hunter2: hunter2`,
    'hawk: true\nhawk_credentials: {shop:hunter2}',
  ])('shows no secret (%#)', async (content) => {
    const { notTaken } = await planOf('config.yml', content);
    expect(notTaken).not.toEqual([]);
    expect(JSON.stringify(notTaken)).not.toMatch(/hunter2/i);
  });
});

it.each([
  ['config.yml', 'hawk: true\nhawk_credentials: {shop: "hunter2}', 'not valid YAML at line 2'],
  ['config.yml', 'hawk_credentials: {shop: *hunter2}', 'not valid YAML'],
  ['config.json', '{"hawk_credentials": {"shop": hunter2}}', 'not valid JSON at line 1'],
  ['config.properties', 'hawk="true"', 'without quotes'],
  ['config.toml', 'hawk = true\nshop = hunter2', 'not valid TOML at line 2'],
  ['config.properties', 'hawk=true\nhawk_credentials=shop=a,hunter2', 'HAWK_CREDENTIALS must be a map'],
  ['config.yml', 'hawk: hunter2', 'HAWK must be true or false'],
  ['config.yml', 'hawk: true\nHAWK: false', 'HAWK is set twice'],
  ['config.yml', 'hunter2', 'it holds no settings'],
  ['config.hcl', 'hawk = true\ndsn = hunter2', 'it is not valid HCL at line 2'],
  ['config.hcl', 'hawk_credentials {\n  shop = "hunter2"\n', 'it is not valid HCL at line 3'],
  ['config.hcl', 'dsn = "hunter2\\x41"', 'it is not valid HCL at line 1'],
  ['config.hcl', 'hawk = true\nhawk = false', 'HAWK must be true or false'],
  ['config', 'dsn: hunter2', 'its name must end in'],
])('refuses a bad %s without quoting it (%#)', async (name, content, problem) => {
  const { message } = await planOf(name, content).catch((error) => error);
  expect(message).toContain(problem);
  expect(message).not.toContain('hunter2');
});
