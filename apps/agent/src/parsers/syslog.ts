const PRIORITY = String.raw`(?:<\d{1,3}>)?`;
const ISO_TIME = String.raw`\d{4}-\d\d-\d\dT[\d:.]{8,18}(?:Z|[+-]\d\d:?\d\d)?`;
const BSD_TIME = String.raw`[A-Z][a-z]{2} [ \d]?\d \d\d:\d\d:\d\d(?:\.\d{1,9})?`;
const STRUCTURED_DATA = String.raw`(?:-|(?:\[(?:[^\]\\]|\\.)*\])+)`;

const RFC_5424 = String.raw`${PRIORITY}1 (?:${ISO_TIME}|-)(?: \S+){4} ${STRUCTURED_DATA} \uFEFF?`;
/** A tag has no colon inside, or the client `2001:db8::` could pass for one. */
const RFC_3164 = String.raw`${PRIORITY}(?:${BSD_TIME}|${ISO_TIME}) (?:(?:\S+ )?[^\s:]+: +)?`;
const HEADER = new RegExp(`^(?:${RFC_5424}|${RFC_3164})`);

/** The message of a syslog line, or else the line. The header's time is the relay's, and is not used. */
export function withoutSyslogHeader(line: string): string {
  return line.slice(HEADER.exec(line)?.[0].length ?? 0);
}
