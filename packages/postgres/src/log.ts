type LogLevel = 'info' | 'warn' | 'error';
export type Log = (level: LogLevel, message: string) => void;

export interface LogEntry {
  readonly level: LogLevel;
  readonly message: string;
}

const LEVELS: Partial<Record<string, LogLevel>> = {
  LOG: 'info',
  INFO: 'info',
  NOTICE: 'info',
  WARNING: 'warn',
  ERROR: 'error',
  FATAL: 'error',
  PANIC: 'error',
};

/** FATAL to PostgreSQL, because a connection ends, yet part of any start or stop with clients around. */
const ROUTINE =
  /^(terminating connection due to administrator command|the database system is (starting up|shutting down|not yet accepting))/;

/** Reads a line of the server's stderr. One with no severity, from the dynamic linker say, is a warning. */
export function parseLogLine(line: string): LogEntry {
  const [, severity = '', message = ''] = /^([A-Z]+): {2}(.*)$/.exec(line) ?? [];
  const level = LEVELS[severity];
  if (!level) return { level: 'warn', message: line.trim() };
  return { level: ROUTINE.test(message) ? 'info' : level, message };
}
