import { formatAddress } from '@irdb/addresses';
import type { LogEvent } from '../events/event.js';
import type { LogRequest } from '../events/log-request.js';
import { Counter, type Excess } from './counting/counter.js';
import { SHARES } from './counting/shares.js';
import type { Detection, Detector } from './detector.js';

/** Each detector's counts, by its name. */
export type Snapshots = ReadonlyMap<string, readonly Uint8Array[]>;

interface Running {
  readonly detector: Detector;
  readonly counter: Counter;
}

/**
 * Hands each event to the detectors of its service. Detectors that share a service and a category share their
 * cool-downs, so that one attack is one report, whichever of them see it.
 */
export class Detectors {
  private readonly all: readonly Running[];
  private readonly byService = new Map<string, Running[]>();

  /** Throws if a snapshot is damaged or from a later release. That of a detector which is not chosen is dropped. */
  constructor(detectors: readonly Detector[], snapshots?: Snapshots) {
    this.all = detectors.map((detector) => {
      const pieces = snapshots?.get(detector.name);
      const { options } = detector;
      return {
        detector,
        counter: pieces ? Counter.restore(options, Buffer.concat(pieces)) : new Counter(options),
      };
    });
    for (const running of this.all) {
      for (const service of running.detector.services) {
        this.byService.set(service, [...(this.byService.get(service) ?? []), running]);
      }
    }
  }

  /** `mayBeProxy` says that the client looks like a proxy, behind which are other people too. */
  observe(event: LogEvent, mayBeProxy: boolean, onDetection: (detection: Detection) => void): void {
    for (const { detector, counter } of this.byService.get(event.service) ?? []) {
      if (!detector.counts(event)) {
        if (event.kind === 'auth_success' && detector.heedsLogins) counter.vouch(event);
        counter.browse(event);
        continue;
      }
      const excess = counter.count(event, mayBeProxy ? SHARES.proxy : detector.shareOf?.(event));
      if (!excess) continue;
      const detection = describe(event, detector, excess);
      for (const other of this.alike(detection)) other.coolDown(event);
      onDetection(detection);
    }
  }

  /** Tells of a detection that was made after the snapshots, so that the same lines don't repeat it. */
  markFlagged(detection: Detection): void {
    for (const counter of this.alike(detection)) counter.markFlagged(detection.address, detection.at);
  }

  snapshots(): Snapshots {
    return new Map(this.all.map(({ detector, counter }) => [detector.name, counter.snapshot()]));
  }

  private alike({ detector: name, service, category }: Detection): Counter[] {
    return (this.byService.get(service) ?? [])
      .filter(({ detector }) => detector.category === category || detector.name === name)
      .map(({ counter }) => counter);
  }
}

function describe(event: LogEvent, detector: Detector, excess: Excess): Detection {
  const { client, time, request, service, reason, doubt } = event;
  return {
    address: formatAddress(client),
    at: time,
    ...excess,
    path: request ? withoutSecrets(request) : '',
    detector: detector.name,
    service,
    category: detector.category,
    reason: detector.reason ?? reason,
    ...(doubt && { doubt }),
  };
}

/** A path can hold a session's id, and in WebDAV the user's name, for which people also type their passwords. */
function withoutSecrets(request: LogRequest): string {
  const user = request.hasCredentials ? request.field('user').toLowerCase() : undefined;
  return request.path
    .split('/')
    .map((segment) =>
      user && [user, `~${user}`].includes(segment.toLowerCase()) ? '*' : segment.split(';', 1)[0],
    )
    .join('/');
}
