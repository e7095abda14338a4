import { expect, it } from 'vitest';
import { categoryOf } from './scenario-category.js';

it.each([
  ['crowdsecurity/ssh-slow-bf_user-enum', 'ssh', 'brute_force'],
  ['crowdsecurity/http-bf-wordpress_bf', 'http', 'brute_force'],
  ['crowdsecurity/ssh-refused-conn', 'ssh', 'brute_force'],
  ['crowdsecurity/postfix-spam', 'postfix', 'spam'],
  ['someone/helo-rejected', 'postfix', 'spam'],
  ['crowdsecurity/http-probing', 'http', 'scanner'],
  ['crowdsecurity/http-path-traversal-probing', 'http', 'web_attack'],
  ['crowdsecurity/CVE-2022-26134', undefined, 'web_attack'],
  ['crowdsecurity/iptables-scan-multi_ports', 'tcp', 'scanner'],
  ['spam/surfboard', undefined, 'scanner'],
])('puts %s of the service %s under %s', (scenario, service, category) => {
  expect(categoryOf(scenario, service, new Set())).toBe(category);
});
