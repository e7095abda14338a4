import type { MethodDefinition, sendUnaryData, Server, ServerUnaryCall } from '@grpc/grpc-js';
import { formatPrefix } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { PullTracker } from '../../access/activity/pull-tracker.js';
import { Authenticator, type Arrival } from '../../access/authentication/authenticator.js';
import { RateLimiter } from '../../access/rate-limit/rate-limiter.js';
import { MAX_BATCH } from '../../intake/reports/report.schemas.js';
import { ReportService } from '../../intake/reports/report.service.js';
import { RequestObserver } from '../../operations/metrics/request-observer.js';
import { validationFailed } from '../../platform/http/api-error.js';
import { toApiError } from '../../platform/http/error.filter.js';
import { address } from '../../platform/http/fields.js';
import { validate } from '../../platform/http/validation.pipe.js';
import type { ConsumerCaller, ReporterCaller } from '../../platform/identity/caller.js';
import { Log } from '../../platform/logging/log.js';
import { Scorer } from '../../scoring/script/scorer.js';
import { firstItems } from './first-items.js';
import {
  definitions,
  SERVICE,
  type GetScoreRequest,
  type GetScoreResponse,
  type SubmitRequest,
} from './proto.js';
import { toStatus } from './status.js';
import { submit } from './submit.js';

type Methods = Record<'Submit' | 'GetScore', MethodDefinition<unknown, object>>;

/** Our two methods. They go through the same authenticator, limiter, schemas and services as HTTP. */
@Injectable()
export class ReputationService {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly limiter: RateLimiter,
    private readonly reports: ReportService,
    private readonly scorer: Scorer,
    private readonly pulls: PullTracker,
    private readonly observer: RequestObserver,
    private readonly log: Log,
  ) {}

  addTo(server: Server): void {
    const { authenticator, reports, scorer, pulls } = this;
    this.add(server, 'Submit', authenticator.reporter.bind(authenticator), (caller, request) =>
      submit(reports, caller, request as SubmitRequest),
    );
    this.add(
      server,
      'GetScore',
      authenticator.consumer.bind(authenticator),
      async ({ consumerId }, request): Promise<GetScoreResponse> => {
        const ip = validate(address, (request as GetScoreRequest).ip, 'ip');
        pulls.note(consumerId);
        return { ip: formatPrefix(ip), score: await scorer.score(ip) };
      },
    );
  }

  private add<Caller extends ReporterCaller | ConsumerCaller>(
    server: Server,
    name: keyof Methods,
    authenticate: (request: Arrival) => Caller,
    answer: (caller: Caller, request: unknown) => Promise<object>,
  ): void {
    const method = (definitions[SERVICE] as unknown as Methods)[name];
    const handle = async (
      call: ServerUnaryCall<Buffer, object>,
      reply: sendUnaryData<object>,
    ): Promise<void> => {
      const began = performance.now();
      const arrival = arrivalOf(call);
      let caller: Caller | undefined;
      let status = 200;
      try {
        caller = authenticate(arrival);
        await this.limiter.admit(caller);
        reply(null, await answer(caller, decode(method, call.request)));
      } catch (error) {
        const refusal = toApiError(error, method.path, this.log);
        status = refusal.status;
        reply(toStatus(refusal));
      }
      this.observer.finished(arrival, 'GRPC', method.path, status, performance.now() - began, caller);
    };
    // The handler gets bytes, so that no time goes into decoding a stranger's message.
    server.addService(
      { [name]: { ...method, requestDeserialize: (bytes) => bytes as unknown } },
      { [name]: (...call: Parameters<typeof handle>) => void handle(...call) },
    );
  }
}

function arrivalOf(call: ServerUnaryCall<Buffer, object>): Arrival {
  const { metadata } = call;
  return {
    // The peer ends in its port, and an IPv6 address has no brackets there.
    socket: { remoteAddress: call.getPeer().replace(/:\d+$/, '') },
    headers: {
      authorization: metadata.get('authorization')[0]?.toString(),
      'x-forwarded-for': metadata.get('x-forwarded-for').join(),
    },
  };
}

function decode(method: MethodDefinition<unknown, object>, bytes: Buffer): unknown {
  try {
    // One too many is enough for the schema to refuse a batch.
    return method.requestDeserialize(firstItems(bytes, MAX_BATCH + 1));
  } catch {
    throw validationFailed({ request: `is not a message that ${method.path} takes` });
  }
}
