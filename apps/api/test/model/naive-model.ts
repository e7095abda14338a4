/**
 * docs/reference/concepts.md as slow, plain code. It shares no rule with IRDB, and works each answer out
 * from the start.
 */
import { cidrOf, holds, meets, outermost, rangeOf, without } from './ranges.js';

const SPECIAL_USE = ['10.0.0.0/8', '::/8'].map(rangeOf);
const [NAT64, TEREDO] = ['64:ff9b::/96', '2001::/32'].map(rangeOf);
const SPENT = 0.001;
const PROTECTED_MS = 30 * 86_400_000;

const total = (numbers: number[]) => numbers.reduce((sum, each) => sum + each, 0);
const halved = (ms: number, { half_life_seconds }) => 0.5 ** (Math.max(0, ms) / 1000 / half_life_seconds);
const latest = (reports) => Math.max(...reports.map(({ at }) => at));
const vouchersOf = (reports) => [
  ...new Set(reports.filter(({ vouches }) => vouches).map(({ reporter }) => reporter)),
];

/** The IPv4 address behind a NAT64 one. */
export function hostOf(ip: string) {
  const range = rangeOf(ip);
  const start = range.start - NAT64.start;
  return holds(NAT64, range) ? cidrOf({ start, end: start + 1n }) : ip;
}

export function subjectOf(named: string) {
  const range = rangeOf(hostOf(named));
  if (named.includes('/') || !hostOf(named).includes(':') || holds(TEREDO, range)) return cidrOf(range);
  const start = (range.start >> 64n) << 64n;
  return cidrOf({ start, end: start + 2n ** 64n });
}

export class NaiveModel {
  /** Each report keeps its trust and its category as they were. `share` is what a retraction has left of it. */
  reports = [];
  rates = [{ points: 1, interval_seconds: 3600, from: 0 }];
  /** By subject: the last ban, review or unban, and the reputation as it stands. */
  decisions = new Map();
  reputations = new Map();
  /** By CIDR: when the entry was made and when it ends. */
  blocks = new Map();
  allowlist = new Map();
  /** The places where the operator has signed in, and the trusted proxies. */
  signIns = [];
  proxies: string[] = [];
  isProtecting = true;

  constructor(
    private readonly clock: { now(): number },
    public categories: Record<string, object>,
  ) {}

  get now() {
    return this.clock.now();
  }

  report(reporter: number, trust: number, ip: string, slug: string, count: number) {
    const category = this.categories[slug];
    const report = {
      ip,
      subject: subjectOf(ip),
      slug,
      category,
      reporter,
      trust,
      count,
      at: this.now,
      share: 1,
    };
    this.reports.push(report);
    if (trust > 0) this.vouch(this.counted(report.subject, slug));
    this.reputations.set(report.subject, this.penalized(this.reputations.get(report.subject), report));
  }

  decide(subject: string, reputation) {
    for (const report of this.about(subject)) report.isDecided = true;
    this.decisions.set(subject, reputation && { ...reputation });
    this.reputations.set(subject, reputation);
  }

  ban(named: string) {
    this.decide(subjectOf(named), { value: 0, at: this.now, reviewed: true });
  }

  review(named: string, reviewed: boolean) {
    const reputation = this.reputations.get(subjectOf(named));
    if (this.valueOf(reputation) < 100) this.decide(subjectOf(named), { ...reputation, reviewed });
  }

  unban(named: string) {
    const subject = subjectOf(named);
    this.decide(subject, undefined);
    this.forget(this.about(subject));
    for (const cidr of [subject, cidrOf(rangeOf(named))]) this.blocks.delete(cidr);
  }

  signIn(ip: string) {
    const cidr = subjectOf(ip);
    if (this.signIns.some((each) => each.cidr === cidr && each.isRemoved)) return;
    const all = [
      { cidr, until: this.now + PROTECTED_MS },
      ...this.signIns.filter((each) => each.cidr !== cidr).sort((a, b) => b.until - a.until),
    ];
    this.signIns = [
      ...all.filter((each) => !each.isRemoved).slice(0, 4),
      ...all.filter((each) => each.isRemoved),
    ];
  }

  retract(reporter: number, since: number) {
    const gone = this.reports.filter(
      (each) => each.reporter === reporter && each.at >= since && !each.isPruned,
    );
    const before = gone.map(({ subject, slug }) => this.counted(subject, slug).map((each) => ({ ...each })));
    this.forget(gone);
    for (const [at, { subject, slug }] of gone.entries()) {
      this.deriveAgain(subject, slug);
      const left = this.counted(subject, slug);
      const now = this.sumOf(left) * halved(latest(before[at]) - latest(left), this.categories[slug]);
      for (const report of left) report.share = Math.min(1, this.sumOf(before[at]) / now);
      const vouchers = vouchersOf(left).slice(0, vouchersOf(before[at]).length);
      for (const report of left) report.vouches &&= vouchers.includes(report.reporter);
      const derived = this.derivedReputation(subject);
      if (this.valueOf(derived) >= this.valueOf(this.reputations.get(subject)))
        this.reputations.set(subject, derived);
    }
  }

  /** A score goes with its last report. Until then it keeps what the pruned ones added. */
  prune(before: number) {
    for (const report of this.reports) report.isPruned ||= report.at < before;
    const hasReport = ({ subject, slug }) =>
      this.about(subject).some((each) => each.slug === slug && !each.isPruned);
    this.forget(this.reports.filter((report) => !hasReport(report)));
  }

  /** All that a clock which was ahead has dated counts as having happened now. */
  repairTimes() {
    const isAhead = (time?: number) => time > this.now + 3_600_000;
    for (const report of this.reports.filter(({ at }) => isAhead(at))) {
      report.at = this.now;
      this.deriveAgain(report.subject, report.slug);
    }
    for (const rate of this.rates) if (isAhead(rate.from)) rate.from = this.now;
    for (const entry of [...this.decisions.values(), ...this.blocks.values(), ...this.allowlist.values()]) {
      if (isAhead(entry?.at))
        Object.assign(entry, { at: this.now, until: this.now + entry.until - entry.at });
    }
    for (const [subject, reputation] of this.reputations) {
      if (isAhead(reputation?.at)) this.reputations.set(subject, this.derivedReputation(subject));
    }
  }

  score(subject: string, slug: string) {
    const [reports, category] = [this.counted(subject, slug), this.categories[slug]];
    return (
      reports.length && category.weight * this.sumOf(reports) * halved(this.now - latest(reports), category)
    );
  }

  /** A reputation at a time: each rate adds its whole steps while it holds. */
  valueOf(reputation, time = this.now) {
    if (!reputation) return 100;
    let [value, since] = [reputation.value, reputation.at];
    for (const [at, { points, interval_seconds }] of this.rates.entries()) {
      const end = this.rates[at + 1]?.from ?? Infinity;
      value += points * Math.floor(Math.max(0, Math.min(time, end) - since) / 1000 / interval_seconds);
      since = Math.max(since, end);
    }
    return Math.min(100, value);
  }

  /** The subjects that a policy lists, before anything is taken away, each with its rank in a full list. */
  listed(policy) {
    const subjects = [
      ...this.reports.map(({ subject }) => subject),
      ...this.decisions.keys(),
      ...this.blocks.keys(),
    ];
    return [...new Set(subjects)].flatMap((subject) => {
      const terms = [
        this.blocks.get(subject)?.until ?? 0,
        this.reviewEnds(subject, policy),
        Math.max(...Object.keys(this.categories).map((slug) => this.scoreEnds(subject, slug, policy))),
      ];
      const tier = terms.findIndex((until) => this.now < until);
      return tier < 0 ? [] : { subject, range: rangeOf(subject), tier, until: terms[tier] };
    });
  }

  list(policy) {
    const listed = this.listed(policy);
    const inForce = (entries) =>
      [...entries].flatMap(([cidr, { until }]) => (this.now < until ? rangeOf(cidr) : []));
    const unblocked = this.protectedCidrs().flatMap((cidr) => without(rangeOf(cidr), inForce(this.blocks)));
    const entries = outermost(listed.map(({ range }) => range)).flatMap((range) =>
      without(range, [...inForce(this.allowlist), ...unblocked, ...SPECIAL_USE]),
    );
    const worseFirst = (a, b) => a.tier - b.tier || Number(b.until > a.until) - Number(b.until < a.until);
    const worstIn = (entry) => listed.filter(({ range }) => meets(range, entry)).sort(worseFirst)[0];
    const kept = entries
      .toSorted((a, b) => worseFirst(worstIn(a), worstIn(b)))
      .slice(0, policy.max_entries ?? Infinity);
    return entries.filter((entry) => kept.includes(entry)).map(cidrOf);
  }

  /** The single addresses that a policy lists in their own right, and those that were reported in an IPv6 network. */
  knownAddresses(policy) {
    const reported = this.reports.filter(({ subject, trust }) => subject.includes('/') && trust > 0);
    const listed = this.listed(policy).filter(({ subject }) => !subject.includes('/'));
    return [...reported.map(({ ip }) => ip), ...listed.map(({ subject }) => subject)];
  }

  private protectedCidrs() {
    const recent = this.signIns.filter(({ until, isRemoved }) => this.now < until && !isRemoved);
    return this.isProtecting ? [...this.proxies, ...recent.map(({ cidr }) => cidr)] : [];
  }

  private about(subject: string) {
    return this.reports.filter((report) => report.subject === subject);
  }

  private counted(subject: string, slug: string) {
    return this.about(subject).filter((report) => report.slug === slug && report.trust > 0);
  }

  private forget(gone) {
    this.reports = this.reports.filter((report) => !gone.includes(report));
  }

  private deriveAgain(subject: string, slug: string) {
    this.forget(this.about(subject).filter((report) => report.slug === slug && report.isPruned));
    const reports = this.counted(subject, slug);
    for (const [position, report] of reports.entries()) {
      report.share = 1;
      this.vouch(reports.slice(0, position + 1));
    }
  }

  /** The last of these reports vouches for the score. If that was spent by then, the others no longer do. */
  private vouch(reports) {
    const [earlier, last] = [reports.slice(0, -1), reports.at(-1)];
    const left = this.sumOf(earlier) * halved(last.at - latest(earlier), last.category);
    if (Math.max(1, last.category.weight) * left < SPENT)
      for (const report of earlier) report.vouches = false;
    last.vouches = true;
  }

  private derivedReputation(subject: string) {
    return this.about(subject)
      .filter(({ isDecided, isPruned }) => !isDecided && !isPruned)
      .reduce((reputation, report) => this.penalized(reputation, report), this.decisions.get(subject));
  }

  private penalized(reputation, { trust, count, category, at }) {
    const before = this.valueOf(reputation, at);
    const value = Math.max(category.decrease_limit, before - count * category.penalty);
    return trust > 0 && value < before ? { value, at: Math.max(at, reputation?.at ?? 0) } : reputation;
  }

  /** The unweighted sum at the last report. Up to each report, it faded by the half-life that this one met. */
  private sumOf(reports) {
    const fading = reports.map(({ at, category }, position) =>
      halved(at - latest(reports.slice(0, position)), category),
    );
    const left = (position: number) =>
      fading.slice(position + 1).reduce((product, each) => product * each, 1);
    return total(reports.map(({ count, trust, share }, position) => count * trust * share * left(position)));
  }

  private scoreEnds(subject: string, slug: string, policy) {
    const [reports, { weight, half_life_seconds }] = [this.counted(subject, slug), this.categories[slug]];
    const peak = weight * this.sumOf(reports);
    if (peak < policy.threshold || vouchersOf(reports).length < policy.min_reporters) return 0;
    const seconds = Math.min(
      half_life_seconds * Math.log2(peak / policy.threshold),
      policy.max_listing_seconds ?? Infinity,
    );
    return latest(reports) + Math.round(seconds * 1000);
  }

  /** Found by bisection, within a century. */
  private reviewEnds(subject: string, policy) {
    const review = this.decisions.get(subject);
    const isLow = (time: number) => this.valueOf(review, time) <= policy.max_reputation;
    if (!review?.reviewed || !isLow(this.now)) return 0;
    let [low, high] = [this.now, this.now + 3e12];
    if (isLow(high)) return Infinity;
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      [low, high] = isLow(middle) ? [middle, high] : [low, middle];
    }
    return high;
  }
}
