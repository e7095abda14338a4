import { seeded } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Bouncer } from '../../../test/bouncer.js';
import { dnsPort, exchange, nameOf, question, ZONE } from '../../../test/dns.js';
import { hostOf, NaiveModel, subjectOf } from '../../../test/model/naive-model.js';
import { addressesOf, holds, rangeOf } from '../../../test/model/ranges.js';
import { allow, block, decide } from '../../../test/subjects.js';
import { DAY, HOUR, startTestApi } from '../../../test/test-api.js';
import { signIn } from '../../../test/users.js';

const RUN = seeded(300);
const RETENTION_DAYS = 12;

const TEREDO = ['2001:0:4136:e378:8000:63bf:3fff:fdd2', '2001:0:4136:e378:8000:63bf:3fff:fdd3'];
const HOSTS = [
  ...[0, 1, 2, 9, 30].map((host) => `203.0.113.${host}`),
  ...['2001:db8::1', '2001:db8::2', '2001:db8:0:1::1', ...TEREDO, '64:ff9b::cb00:7101', '10.0.0.1'],
];
const PROXY = '203.0.113.2';
const NETWORKS = ['203.0.113.0/31', '203.0.113.0/28', '2001:db8::/64', '2001:db8::/62'];

/** No sum of these reports meets a threshold exactly, where rounding would decide. */
const POLICIES = [
  { threshold: 0.4713, min_reporters: 1, max_reputation: 50, max_listing_seconds: 3 * 86_400 },
  { threshold: 1.913, min_reporters: 2, max_reputation: 20 },
  { threshold: 0.1137, min_reporters: 1, max_reputation: 50, max_entries: 4 },
];
const CATEGORY = { weight: 1, half_life_seconds: 86_400, penalty: 10, decrease_limit: 0 };

/** How often each is drawn. The first group also happens while the clock is a year ahead. */
const ANY_TIME = {
  report: 30,
  ban: 4,
  review: 2,
  unban: 3,
  block: 4,
  allow: 2,
  editCategory: 5,
  editRate: 2,
};
const SOUND_TIME = { wait: 14, editPolicy: 2, editTrust: 2, retract: 4, recompute: 4, prune: 2, restart: 1 };
const PROTECTION = { signIn: 3, removeOrRestore: 3, switchProtection: 2 };
const CLOCK = { slip: 1, jumpAhead: 2, jumpBack: 2 };

const oneOf = (weights) =>
  fc.oneof(...Object.entries(weights).map(([name, weight]) => ({ weight, arbitrary: fc.constant(name) })));
const stepOf = (weights) =>
  fc.record({
    action: oneOf(weights),
    host: fc.constantFrom(...HOSTS),
    network: fc.constantFrom(undefined, undefined, undefined, ...NETWORKS),
    slug: fc.constantFrom('brute_force', 'scanner'),
    count: fc.constantFrom(1, 1, 2, 3, 500),
    reporter: fc.nat(2),
    hours: fc.integer({ min: 1, max: 60 }),
    choice: fc.nat(11),
    losesReply: fc.constantFrom(false, false, true),
  });
const steps = fc.tuple(
  stepOf({ ...ANY_TIME, ...SOUND_TIME, ...PROTECTION, ...CLOCK }),
  fc.array(stepOf(ANY_TIME), { minLength: 2, maxLength: 5 }),
);

it('agrees with a naive model after every step', { timeout: 400 * RUN.numRuns }, async () => {
  const api = await startTestApi({
    REPORT_RETENTION_DAYS: `${RETENTION_DAYS}`,
    DNS_PORT: '0',
    DNS_ZONE: ZONE,
    DNS_POLICY: 'strict',
    TRUSTED_PROXIES: PROXY,
  });
  const { clock } = api;
  const trusts = [1, 1, 0.3];
  const reporters = [];
  for (const trust of trusts) reporters.push(await api.reporter({ trust }));
  const policies = POLICIES.map((policy) => ({ ...policy }));
  const consumers = [];
  for (const [at, name] of ['strict', 'moderate', 'cautious'].entries()) {
    consumers.push(await api.consumer(name));
    await api.admin('PATCH', `policies/${consumers[at].policyId}`, {
      max_listing_seconds: null,
      ...policies[at],
    });
  }
  const categories = (await api.admin('GET', 'categories')).body.items;
  const bouncer = new Bouncer(consumers[0].token);
  await bouncer.start(api);
  const model = new NaiveModel(clock, { brute_force: CATEGORY, scanner: CATEGORY });
  model.proxies = [PROXY];
  const seen = { lists: new Set(), actions: new Set() };

  const change = async (method: string, path: string, body?: object) => {
    const reply = await api.admin(method, path, body);
    expect(reply.status, reply.text).toBe(200);
    return reply.body;
  };
  const enter = async (entries, create, { host, network, hours, choice }) => {
    const cidr = network ?? hostOf(host);
    if (clock.now() < entries.get(cidr)?.until) return;
    const until = choice === 0 && create === block ? Infinity : clock.now() + hours * HOUR;
    await create(api, cidr, { expires_at: until === Infinity ? null : new Date(until).toISOString() });
    entries.set(cidr, { at: clock.now(), until });
  };

  const actions = {
    async report({ reporter, host, slug, count }) {
      expect((await reporters[reporter].report(host, { category: slug, count })).status).toBe(202);
      model.report(reporter, trusts[reporter], host, slug, count);
    },
    async ban({ host, network = host }) {
      await decide(api, 'ban', network);
      model.ban(network);
    },
    async review({ host, choice }) {
      await api.admin('POST', `ips/${host}/reviewed`, { reviewed: choice > 2 });
      model.review(host, choice > 2);
    },
    async unban({ host, network = host }) {
      await decide(api, 'unban', network);
      model.unban(network);
    },
    block: (step) => enter(model.blocks, block, step),
    allow: (step) => enter(model.allowlist, allow, step),
    async signIn({ host }) {
      // No two are at the same moment, so it is clear which is the oldest.
      clock.advance(1);
      const claims = { issuer: 'https://idp.example', subject: 'ann', username: 'ann', role: 'operator' };
      expect((await signIn(api, 'oidc', claims, { 'x-acting-user-address': host })).status).toBe(200);
      model.signIn(host);
    },
    async removeOrRestore({ choice }) {
      const { items } = await change('GET', 'protected-addresses?include_removed=true&q=ann');
      if (items.length === 0) return;
      const { id, cidr, removed_at } = items[choice % items.length];
      model.signIns.find((each) => each.cidr === cidr).isRemoved = !removed_at;
      if (!removed_at) return api.admin('DELETE', `protected-addresses/${id}`);
      clock.advance(1);
      await change('POST', `protected-addresses/${id}/restore`);
      model.signIn(cidr);
    },
    async switchProtection({ choice }) {
      model.isProtecting = choice > 3;
      await change('PUT', 'protection', { enabled: model.isProtecting });
    },
    async editCategory({ slug, choice }) {
      const patch = [
        ...[0, 0.5, 1, 1, 1, 2].map((weight) => ({ weight })),
        ...[2, 24, 24, 720].map((hours) => ({ half_life_seconds: hours * 3600 })),
        { penalty: 35, decrease_limit: 0 },
        { penalty: 10, decrease_limit: 40 },
      ][choice];
      await change('PATCH', `categories/${categories.find((each) => each.slug === slug).id}`, patch);
      model.categories[slug] = { ...model.categories[slug], ...patch };
    },
    async editRate({ choice }) {
      const rate = { points: [0, 1, 1, 7][choice % 4], interval_seconds: choice < 8 ? 3600 : 86_400 };
      await change('PUT', 'recovery', rate);
      const { points, interval_seconds } = model.rates.at(-1);
      if (points !== rate.points || interval_seconds !== rate.interval_seconds)
        model.rates.push({ ...rate, from: clock.now() });
    },
    wait: ({ hours }) => clock.advance(hours * HOUR + 1234),
    async editPolicy({ reporter: at, choice, hours }) {
      const patch = [
        { threshold: 0.2317 * (choice + 1) },
        { max_reputation: hours },
        { max_listing_seconds: choice < 6 ? null : hours * 3600 },
      ][choice % 3];
      await change('PATCH', `policies/${consumers[at].policyId}`, patch);
      Object.assign(policies[at], patch);
    },
    async editTrust({ reporter, choice }) {
      trusts[reporter] = [0, 0.3, 1, 1][choice % 4];
      await change('PATCH', `reporters/${reporters[reporter].id}`, { trust: trusts[reporter] });
    },
    async retract({ reporter, hours, choice }) {
      const since = choice < 4 ? 0 : clock.now() - hours * HOUR;
      const before = await Promise.all(consumers.slice(0, 2).map(({ list }) => list()));
      await change('POST', `reporters/${reporters[reporter].id}/retract`, {
        since: new Date(since).toISOString(),
      });
      model.retract(reporter, since);
      for (const [at, lines] of before.entries())
        expect(addressesOf([...lines, ...(await consumers[at].list())])).toEqual(addressesOf(lines));
    },
    async recompute() {
      expect((await change('POST', 'jobs/trigger/recompute-scores')).result.corrected).toBe(0);
    },
    async prune() {
      await change('POST', 'jobs/trigger/prune-reports');
      model.prune(clock.now() - RETENTION_DAYS * DAY);
    },
    restart: () => api.restart(),
    slip: () => clock.advance(-5 * 60_000),
    async jumpAhead(_step, meanwhile) {
      clock.advance(365 * DAY);
      for (const step of meanwhile) await take(step);
      clock.advance(-365 * DAY);
      await expect.poll(async () => (await change('GET', 'stats')).attention.future_times).toEqual([]);
      await expect
        .poll(async () => (await change('GET', 'jobs')).items.some((job) => job.running))
        .toBe(false);
      model.repairTimes();
    },
    async jumpBack() {
      clock.advance(-365 * DAY);
      api.logs.length = 0;
      await expect.poll(() => api.logs.join()).toContain('set the clock');
      clock.advance(365 * DAY);
      await api.restart();
    },
  };

  async function compare(ip: string, losesReply: boolean) {
    if (losesReply) await bouncer.ask(api);
    const lists = policies.map((policy) => model.list(policy));
    const isListed = lists.map((list) => list.some((cidr) => holds(rangeOf(cidr), rangeOf(hostOf(ip)))));
    const [lines, json, checks, why, dns] = await Promise.all([
      Promise.all(consumers.map(({ list }) => list())),
      consumers[0].pull('?format=json&aggregate=true'),
      Promise.all(consumers.map(({ check }) => check(ip))),
      change('GET', `ips/${ip}`),
      exchange(dnsPort(api), [question(nameOf(ip))]),
      bouncer.poll(api),
    ]);
    expect(lines).toEqual(lists);
    expect(addressesOf(json.body.entries.map((entry) => entry.ip_or_cidr))).toEqual(addressesOf(lists[0]));
    // For bouncers that ignore networks, the addresses that are known inside them come singly too.
    const isCovered = (each: string) => lists[0].some((cidr) => holds(rangeOf(cidr), rangeOf(each)));
    bouncer.expectToHold(lists[0]);
    expect(bouncer.held).toEqual(expect.arrayContaining(model.knownAddresses(policies[0]).filter(isCovered)));
    expect(checks.map(({ listed }) => listed)).toEqual(isListed);
    expect(why.policies.map(({ listed }) => listed)).toEqual(isListed);
    expect(dns.answers.length).toBe(Number(isListed[0]));

    const subject = subjectOf(ip);
    expect(why).toMatchObject({
      subject,
      score: expect.closeTo(
        Math.max(0, ...Object.keys(model.categories).map((slug) => model.score(subject, slug))),
        2,
      ),
      reputation: model.valueOf(model.reputations.get(subject)),
      blocked: [subject, ip].some((cidr) => clock.now() < model.blocks.get(cidr)?.until),
    });
    seen.lists.add(lists.join('|'));
  }

  const history = [];
  async function take(step, meanwhile = []) {
    history.push(JSON.stringify(step));
    seen.actions.add(step.action);
    try {
      await actions[step.action](step, meanwhile);
      await compare(step.host, step.losesReply);
    } catch (error) {
      if (!error.message.includes('Last steps'))
        error.message += `\nLast steps:\n${history.slice(-8).join('\n')}`;
      throw error;
    }
  }

  for (const [step, meanwhile] of fc.sample(steps, { ...RUN, unbiased: true })) await take(step, meanwhile);
  expect([...seen.actions].sort()).toEqual(Object.keys(actions).sort());
  expect(seen.lists.size).toBeGreaterThan(RUN.numRuns / 6);
});
