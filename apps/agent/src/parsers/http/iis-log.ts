import type { LogRequest } from '../../events/log-request.js';
import { Nothing } from '../../events/nothing.js';
import { isoTime } from '../../time/time.js';
import type { Proxies } from './proxies.js';
import { DividedRequest, type Part } from './request.js';

type Column = Part | 'date' | 'time' | 'peer' | 'query';

const COLUMNS = new Map<string, Column>([
  ['date', 'date'],
  ['time', 'time'],
  ['c-ip', 'peer'],
  ['cs-method', 'method'],
  ['cs-uri-stem', 'url'],
  ['cs-uri-query', 'query'],
  ['cs-username', 'user'],
  ['cs-version', 'protocol'],
  ['cs-host', 'host'],
  ['cs(user-agent)', 'user_agent'],
  ['cs(referer)', 'referrer'],
  ['sc-status', 'status'],
  ['sc-bytes', 'bytes'],
  ['x-forwarded-for', 'forwardedFor'],
  ['cs(x-forwarded-for)', 'forwardedFor'],
]);
const NEEDED: readonly Column[] = ['date', 'time', 'peer', 'url'];

const DEFAULT_COLUMNS = columnsOf(
  'date time s-ip cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip cs(User-Agent) cs(Referer) ' +
    'sc-status sc-substatus sc-win32-status time-taken',
);
/** Without a header, every column that no client writes must have its shape, or the line may have other columns. */
const DEFAULT_LINE =
  /^[\d-]{10} [\d:]{8} [\da-f:.%]+ [^ ]+ [^ ]+ [^ ]+ \d+ [^ ]+ [\da-f:.%]+ [^ ]+ [^ ]+ \d{3} \d+ \d+ \d+$/;
const ANY_LINE = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d /;
const DIRECTIVE = /^#(Software|Version|Date|Start-Date|End-Date|Remark|Fields):([^"]*)$/;

const HEADER = Nothing.understood('a header of an IIS log');
const TOO_FEW_COLUMNS = Nothing.unparsed('an IIS log needs the fields date, time, c-ip and cs-uri-stem');
const OTHER_COLUMNS = Nothing.unparsed('the columns are not those of the last #Fields line');

/** Reads one log in IIS's W3C format. IIS writes a client's spaces as `+`, so nothing can move a column. */
export class IisLog {
  private columns: readonly (Column | undefined)[] | undefined;

  constructor(private readonly proxies: Proxies) {}

  get hasHeader(): boolean {
    return this.columns !== undefined;
  }

  parse(line: string): LogRequest | Nothing | undefined {
    if (line.startsWith('#')) return this.readDirective(line);
    const columns = this.columns ?? (DEFAULT_LINE.test(line) ? DEFAULT_COLUMNS : undefined);
    if (!columns) return undefined;
    const values = line.split(' ', columns.length + 1);
    if (values.length !== columns.length) return ANY_LINE.test(line) ? OTHER_COLUMNS : undefined;
    if (!NEEDED.every((column) => columns.includes(column))) return TOO_FEW_COLUMNS;

    const value = (column: Column): string => values[columns.indexOf(column)] ?? '';
    const part = (name: Part): string => {
      if (name === 'user_agent' || name === 'forwardedFor') return value(name).replaceAll('+', ' ');
      const query = name === 'url' ? value('query') : '';
      return query === '' || query === '-' ? value(name) : `${value(name)}?${query}`;
    };
    const time = isoTime(`${value('date')} ${value('time')}`, 'utc');
    const client = this.proxies.clientOf(value('peer'), () => part('forwardedFor'));
    if (!client || Number.isNaN(time)) return undefined;
    return new DividedRequest(client, this.proxies.includes(client), time, part);
  }

  private readDirective(line: string): Nothing | undefined {
    const [, name, value = ''] = DIRECTIVE.exec(line) ?? [];
    if (name === 'Fields') this.columns = columnsOf(value);
    return name === undefined ? undefined : HEADER;
  }
}

function columnsOf(fields: string): (Column | undefined)[] {
  const names = fields.trim().toLowerCase().split(/ +/);
  return names.map((name) => COLUMNS.get(name));
}
