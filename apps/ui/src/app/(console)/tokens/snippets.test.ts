import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { snippetsFor, type Snippet } from './snippets';

const token = 'irdb_con_EXAMPLE';

/** What a real shell hands to the command, which is replaced by one that prints it. */
function argumentsOf(snippet: Snippet | undefined): string[] {
  const stubs = `curl() { printf '%s\\n' "$@"; }; irdb() { printf '%s\\n' "$IRDB_URL" "$IRDB_TOKEN" "$@"; }`;
  return execFileSync('sh', ['-c', `${stubs}\n${snippet?.code}`], { encoding: 'utf8' })
    .trimEnd()
    .split('\n');
}

describe('snippetsFor', () => {
  it('gives a reporter one whole curl command', () => {
    expect(argumentsOf(snippetsFor('reporter', { url: 'http://127.0.0.1:8081/', token })[0])).toEqual([
      '-fsSg',
      'http://127.0.0.1:8081/api/v1/report',
      '-H',
      `Authorization: Bearer ${token}`,
      '-H',
      'Content-Type: application/json',
      '-d',
      '{"ip":"203.0.113.42","category":"brute_force"}',
    ]);
  });

  it("makes a consumer's token the Basic password, and keeps a path in front of the API", () => {
    expect(snippetsFor('consumer', { url: 'http://[::1]:8081/irdb/', token }).at(-1)?.code).toBe(
      `http://irdb:${token}@[::1]:8081/irdb/api/v1/blocklist?format=commented`,
    );
  });

  it.each([
    ['web-1.example.com', 'web-1.example.com'],
    ["it's $(id)", 'REPORTER_NAME'],
  ])('gives the CrowdSec log processor of %s the login %s', (login, shown) => {
    const snippets = snippetsFor('reporter', { url: 'http://127.0.0.1:8081/', token, login });
    expect(snippets.find(({ title }) => title === 'CrowdSec')?.code).toBe(
      `url: http://127.0.0.1:8081/compat/crowdsec/\nlogin: '${shown}'\npassword: ${token}`,
    );
  });

  it('gives a CrowdSec bouncer its two settings', () => {
    const snippets = snippetsFor('consumer', { url: 'http://127.0.0.1:8081/', token });
    expect(snippets.find(({ title }) => title === 'CrowdSec bouncer')?.code).toBe(
      `api_url: http://127.0.0.1:8081/compat/crowdsec/\napi_key: ${token}`,
    );
  });

  it('keeps the shell from reading anything into the URL', () => {
    const url = "http://127.0.0.1/it's/$HOME";
    expect(argumentsOf(snippetsFor('admin', { url, token })[1])).toEqual([url, token, 'why', '203.0.113.42']);
  });
});
