import { readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { parse } from 'yaml';
import { joinedHost } from '../../../test/hosts.js';
import { ADMIN_TOKEN, useTestApi } from '../../../test/test-api.js';

const read = (name: string) =>
  parse(readFileSync(new URL(`../../../../../examples/monitoring/${name}`, import.meta.url), 'utf8'));

/** Each query, with the text that shows its labels. */
const queries: [title: string, expr: string, caption: string][] = [
  ...read('alerts.yml')
    .groups.flatMap(({ rules }) => rules)
    .map(({ alert, expr, annotations }) => [alert, expr, annotations.summary]),
  ...read('grafana-dashboard.json').panels.flatMap(({ title, targets }) =>
    targets.map(({ expr, legendFormat = '' }) => [title, expr, legendFormat]),
  ),
];

// Nothing answers there. The gauge for Redis needs only the setting.
const api = useTestApi({ REDIS_URL: 'redis://127.0.0.1:1' });
const served: Record<string, string>[] = [];

beforeAll(async () => {
  await (await api.reporter()).report('192.0.2.1');
  await (await api.consumer()).check('192.0.2.1');
  await joinedHost(api);
  await api.create('feeds', { name: 'never fetched', url: `${api.url}/healthz` });
  const { text } = await api.request('GET', '/metrics', { token: ADMIN_TOKEN });
  // Prometheus adds the series `up`, and two labels to every series.
  const added = { job: read('prometheus.yml').scrape_configs[0].job_name, instance: api.url };
  for (const [, name, labels = ''] of `${text}\nup 1`.matchAll(/^(\w+)(?:\{(.*)\})? \S+$/gm)) {
    const own = matchersIn(labels).map(({ label, value }) => [label, value]);
    served.push({ ...Object.fromEntries(own), ...added, __name__: name });
  }
});

function matchersIn(text: string) {
  return [...text.matchAll(/(\w+)[=!]~?"([^"]*)"/g)].map(([, label, value]) => ({ label, value }));
}

function problemsOf(expr: string, caption = '') {
  const groupings = /\b(?:by|on|without|ignoring) \(([^)]*)\)/g;
  const bare = expr.replace(groupings, '').replace(/\[[^\]]*\]|\b(?:and|or|unless|offset)\b/g, '');
  // What is left of the words is a function if a bracket follows, and else a metric.
  const selectors = [...bare.matchAll(/\b([a-z_]\w*)\b(?!\s*\()(?:\{([^}]*)\})?/gi)];
  if (selectors.length === 0) return ['no metric'];
  const labels = [...expr.matchAll(groupings), ...caption.matchAll(/\{\{ *(?:\$labels\.)?(\w+) *\}\}/g)];

  return selectors.flatMap(([, name, matchers = '']) => {
    const series = served.filter((each) => each.__name__ === name);
    if (series.length === 0) return [`no metric ${name}`];
    const wanted = [
      ...labels.flatMap(([, list]) => list.split(/, */)).map((label) => ({ label, value: '.+' })),
      // No request has failed here.
      ...matchersIn(matchers).map((each) => (each.value === '5..' ? { ...each, value: '2..' } : each)),
    ];
    return wanted
      .filter(({ label, value }) => !series.some((each) => RegExp(`^(${value})$`).test(each[label] ?? '')))
      .map(({ label }) => `no such ${label} on ${name}`);
  });
}

it.each(queries)('%s names only what /metrics serves', (_title, expr, caption) => {
  expect(problemsOf(expr, caption)).toEqual([]);
});

it.each([
  ['rate(irdb_report_total[5m])', '', 'no metric irdb_report_total'],
  ['max by (list) (irdb_list_entries)', '', 'no such list on irdb_list_entries'],
  ['irdb_job_failing{name="expire"}', '', 'no such name on irdb_job_failing'],
  ['irdb_subjects', '{{ $labels.policy }}', 'no such policy on irdb_subjects'],
])('would notice the mistake in %s', (expr, caption, problem) => {
  expect(problemsOf(expr, caption)).toEqual([problem]);
});
