import type { Schemas } from '@irdb/client';
import { TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { Badge } from '@/components/badge';
import { Card } from '@/components/card';
import { formatTime } from '@/components/format';
import { Notice } from '@/components/notice';
import { Time } from '@/components/time';
import { hostHref } from '@/request/query';
import { describeLimit } from '../reporters/limits';

type Signs = Schemas['Stats']['attention'];

interface Concern {
  readonly label: string;
  readonly href: string;
  readonly tone: 'warning' | 'danger';
  /** One that has a page of its own leads there. */
  readonly items: readonly { name: string; detail: ReactNode; href?: string }[];
}

/** A fleet that goes quiet at once must not push the rest of the page out of sight. */
const SHOWN_OF_EACH = 3;

const HOSTS_HREF = '/hosts?attention=true';

const PERCENT = new Intl.NumberFormat('en', { style: 'percent', maximumSignificantDigits: 2 });

export function Attention({ signs }: { signs: Signs }): ReactNode {
  const concerns = concernsOf(signs).filter(({ items }) => items.length > 0);
  if (concerns.length === 0)
    return (
      <Notice tone="success">
        No host needs attention, no reporter or consumer has gone quiet, and no feed or job is failing.
      </Notice>
    );
  const title = (
    <span className="flex items-center gap-2">
      <TriangleAlert aria-hidden className="size-4 text-warning" />
      Needs attention
    </span>
  );
  return (
    <Card title={title} isFlush>
      <ul className="divide-y">
        {concerns.flatMap(({ label, href, tone, items }) =>
          shortened(items).map(({ name, detail, href: own }, position) => (
            <li
              key={`${label} ${position}`}
              className="flex flex-wrap items-baseline gap-x-3 gap-y-1 px-4 py-2.5"
            >
              <span className="sm:w-28">
                <Badge tone={tone}>{label}</Badge>
              </span>
              <Link href={own ?? href} prefetch={false} className="link font-medium wrap-anywhere">
                {name}
              </Link>
              <span className="line-clamp-2 flex-1 basis-56 text-muted wrap-anywhere">{detail}</span>
            </li>
          )),
        )}
      </ul>
    </Card>
  );
}

function shortened(items: Concern['items']): Concern['items'] {
  if (items.length <= SHOWN_OF_EACH + 1) return items;
  return [
    ...items.slice(0, SHOWN_OF_EACH),
    { name: `and ${items.length - SHOWN_OF_EACH} more`, detail: null },
  ];
}

function concernsOf(signs: Signs): Concern[] {
  const failure = (each: { name: string; last_error: string | null }): Concern['items'][number] => ({
    name: each.name,
    detail: each.last_error,
  });
  const silence = (name: string, verb: string, time: string | null): Concern['items'][number] => ({
    name,
    detail: time ? (
      <>
        Last {verb} <Time value={time} />
      </>
    ) : (
      `Has never ${verb}`
    ),
  });
  const host = ({ id, name }: Schemas['Host'], detail: ReactNode): Concern['items'][number] => ({
    name,
    detail,
    href: hostHref(id),
  });
  return [
    {
      label: 'Wide list',
      href: '/policies',
      tone: 'danger',
      items: signs.wide_lists.map(({ name, family, share }) => ({
        name,
        detail: `Covers ${PERCENT.format(share)} of all IPv${family} addresses. Look for a wide block, feed or reported network.`,
      })),
    },
    {
      label: 'Limit reached',
      href: '/reporters',
      tone: 'danger',
      items: signs.limited_reporters.map((each) => ({ name: each.name, detail: describeLimit(each) })),
    },
    {
      label: 'Clock',
      href: '/jobs/repair-times',
      tone: 'danger',
      items: signs.future_times.map((time) => ({
        name: 'repair-times',
        detail: `Stored times run up to ${formatTime(time)}. Set the server's clock, or run this job if the clock is right.`,
      })),
    },
    {
      label: 'Silent host',
      href: HOSTS_HREF,
      tone: 'danger',
      items: signs.silent_hosts.map((each) => ({
        ...silence(each.name, 'sent a heartbeat', each.last_seen_at),
        href: hostHref(each.id),
      })),
    },
    { label: 'Failing feed', href: '/feeds', tone: 'danger', items: signs.failing_feeds.map(failure) },
    { label: 'Failing job', href: '/jobs', tone: 'danger', items: signs.failing_jobs.map(failure) },
    {
      label: 'Blind host',
      href: HOSTS_HREF,
      tone: 'warning',
      items: signs.blind_hosts.map((each) =>
        host(each, each.logs.length > 0 ? "Can't read or parse a log" : 'Reads no log'),
      ),
    },
    {
      label: 'Host behind',
      href: HOSTS_HREF,
      tone: 'warning',
      items: signs.behind_hosts.map((each) =>
        host(each, each.in_sync ? 'Has not applied its mode' : "Its kernel doesn't hold the current list"),
      ),
    },
    {
      label: 'Quiet consumer',
      href: '/consumers',
      tone: 'warning',
      items: signs.quiet_consumers.map((each) => silence(each.name, 'pulled', each.last_pull_at)),
    },
    {
      label: 'Quiet reporter',
      href: '/reporters',
      tone: 'warning',
      items: signs.quiet_reporters.map((each) => silence(each.name, 'reported', each.last_report_at)),
    },
  ];
}
