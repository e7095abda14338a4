import { once } from 'node:events';
import { formatAddress, PrefixList } from '@irdb/addresses';
import type { DetectionSettings } from '../../config/detection.js';
import type { LogEvent } from '../../events/event.js';
import { Nothing } from '../../events/nothing.js';
import { OVERLONG } from '../../input/line-splitter.js';
import { readLines, writtenAt } from '../../input/read-lines.js';
import { LogReader } from '../../parsers/log-reader.js';
import { codeOf } from '../../system-error.js';
import { formatTime, quote } from '../../wording.js';

/** How the outcomes of lines are printed. Each gives whole lines, or nothing. */
interface Style {
  event(event: LogEvent): string;
  nothing(nothing: Nothing, line: number, text: string): string;
}

/** Runs `irdb-agent explain`: prints what each line of a log becomes. It keeps no state, and reports nothing. */
export async function explain(path: string, settings: DetectionSettings, asJson: boolean): Promise<void> {
  const style = asJson ? jsonStyle(settings) : textStyle(settings);
  const lastWrite = writtenAt(path);
  const reader = new LogReader(settings, () => lastWrite ?? Date.now());
  const settled = (time: number): string =>
    reader
      .settle(time)
      .map((event) => style.event(event))
      .join('');
  const stopping = new AbortController();
  process.stdout.on('error', (error) => {
    // A reader that has seen enough, such as `head`, is no failure.
    if (codeOf(error) !== 'EPIPE') throw error;
    stopping.abort();
  });

  let line = 0;
  for await (const texts of readLines(path, stopping.signal, { keepEmpty: true })) {
    let [output, time] = ['', NaN];
    for (const text of texts) {
      const outcome = reader.read(text, ++line);
      if (!(outcome instanceof Nothing)) time = outcome.time;
      output += outcome instanceof Nothing ? style.nothing(outcome, line, text) : style.event(outcome);
    }
    if (!process.stdout.write(output + settled(time)))
      await once(process.stdout, 'drain').catch(() => undefined);
    if (stopping.signal.aborted) return;
  }
  process.stdout.write(settled(Infinity));
}

function jsonStyle({ trustedProxies }: DetectionSettings): Style {
  const proxies = PrefixList.from(trustedProxies);
  return {
    event({ line, service, kind, client, count }) {
      if (proxies.covers(client)) return '';
      return `${JSON.stringify({ line, service, kind, ip: formatAddress(client) })}\n`.repeat(count);
    },
    nothing: () => '',
  };
}

function textStyle({ trustedProxies, ignored, detectors }: DetectionSettings): Style {
  const [proxies, spared] = [PrefixList.from(trustedProxies), PrefixList.from(ignored)];
  const fateOf = (event: LogEvent): string => {
    if (proxies.covers(event.client)) return 'not counted: a trusted proxy, with no client behind it';
    if (spared.covers(event.client)) return 'not counted: the address is ignored';
    const counting = detectors.filter(
      (detector) => detector.services.includes(event.service) && detector.counts(event),
    );
    return counting.length > 0 ? `counts for ${counting.map(({ name }) => name).join(', ')}` : 'no attempt';
  };
  return {
    event(event) {
      const { line, service, kind, client, time, count, reason, doubt, request } = event;
      const when = Number.isNaN(time) ? 'undated' : formatTime(time);
      const details = [
        request && quote(`${request.field('method')} ${request.path} ${request.field('status')}`),
        reason,
        count > 1 && `${count} times`,
        doubt && `doubt: ${doubt}`,
      ].filter(Boolean);
      return `${line}: ${service} ${kind} ${formatAddress(client)} ${when} (${details.join(', ')}); ${fateOf(event)}\n`;
    },
    nothing({ kind, why }, line, text) {
      if (kind !== 'unparsed') return `${line}: nothing: ${why}\n`;
      return `${line}: unparsed: ${why}${text === OVERLONG ? '' : `: ${quote(text)}`}\n`;
    },
  };
}
