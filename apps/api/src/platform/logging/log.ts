import type { LoggerService } from '@nestjs/common';
import { destination, pino, stdTimeFunctions, type DestinationStream, type Logger } from 'pino';

const MAX_UNWRITTEN_BYTES = 16 * 1024 * 1024;

/** The injection token of the process's logger. */
export abstract class Log {
  abstract readonly debug: Logger['debug'];
  abstract readonly info: Logger['info'];
  abstract readonly warn: Logger['warn'];
  abstract readonly error: Logger['error'];
  abstract isLevelEnabled(level: string): boolean;
}

/** JSON lines on standard error. Standard output is kept for what a person is meant to read. */
export function createLog(level: string, stream: DestinationStream = standardError()): Log {
  return pino(
    {
      level,
      base: undefined,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    stream,
  );
}

/** A line that can't be written, as to a full disk, is lost. The process goes on, and so does the log once it can. */
function standardError(): DestinationStream {
  const open = (): ReturnType<typeof destination> => {
    const opened = destination({ dest: 2, maxLength: MAX_UNWRITTEN_BYTES });
    return opened.on('error', ({ code }: NodeJS.ErrnoException) => {
      if (current !== opened || code === 'EPIPE') return;
      opened.destroy();
      current = open();
    });
  };
  let current = open();
  return { write: (line) => void current.write(line) };
}

/** Keeps only what is safe: drivers hang connection objects and query values on their errors. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const { code } = error as { code?: unknown };
  return { type: error.name, code, message: error.message, stack: error.stack };
}

export function nestLogger(log: Log): LoggerService {
  return {
    log: (message: unknown) => log.debug(String(message)),
    warn: (message: unknown) => log.warn(String(message)),
    error: (message: unknown) => log.error(String(message)),
  };
}
