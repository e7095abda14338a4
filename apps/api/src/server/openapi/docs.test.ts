import { expect, it } from 'vitest';
import { openApi } from '../../../test/documented.js';
import { useTestApi } from '../../../test/test-api.js';
import { toYaml } from './document.js';

const api = useTestApi();

it('serves the document that is also generated with no server', async () => {
  expect((await api.request('GET', '/api/v1/openapi.yaml')).text).toBe(toYaml(await openApi()));
});

it('serves RapiDoc from its own files', async () => {
  const page = await api.request('GET', '/api/docs');
  expect(page.headers.get('content-security-policy')).toContain("default-src 'self'");
  expect(page.text).toContain('spec-url="/api/v1/openapi.yaml"');
  const script = await api.request('GET', /<script.* src="(\/[^"]+)"/.exec(page.text)![1]);
  expect(script.headers.get('content-type')).toContain('text/javascript');
  expect(script.text).toContain('rapi-doc');
});
