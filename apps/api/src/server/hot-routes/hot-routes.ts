import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http';
import { parse as parseQuery } from 'node:querystring';
import { Injectable } from '@nestjs/common';
import { PullTracker } from '../../access/activity/pull-tracker.js';
import { Authenticator } from '../../access/authentication/authenticator.js';
import { RateLimiter } from '../../access/rate-limit/rate-limiter.js';
import { listQuery, PLAIN_TEXT } from '../../delivery/blocklist/blocklist.schemas.js';
import { Checker } from '../../delivery/blocklist/checker.js';
import { ListCache } from '../../delivery/blocklist/list-cache.js';
import { listReply } from '../../delivery/blocklist/send-list.js';
import { newReportSchema } from '../../intake/reports/report.schemas.js';
import { ReportService } from '../../intake/reports/report.service.js';
import { RequestObserver } from '../../operations/metrics/request-observer.js';
import { readJson } from '../../platform/http/body.js';
import { toApiError } from '../../platform/http/error.filter.js';
import { address } from '../../platform/http/fields.js';
import { Outbox } from '../../platform/http/outbox.js';
import { validate } from '../../platform/http/validation.pipe.js';
import type { ConsumerCaller, ReporterCaller } from '../../platform/identity/caller.js';
import { Log } from '../../platform/logging/log.js';

const REPORT = '/api/v1/report';
const PULL = '/api/v1/blocklist';
const CHECK = '/api/v1/blocklist/check/';
const PLAIN_CHECK = /^\/api\/v1\/blocklist\/check\/[\da-f.:]+$/i;

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/**
 * Answers the three busiest routes (a single report, a check and a pull) straight from Node's server, because the
 * dispatch of Fastify and Nest costs more than all the rest of such a request.
 *
 * No guard, pipe, interceptor or Fastify hook runs here. Instead, each request goes through the same authenticator,
 * rate limit, schemas and services as at its controller, which still declares the route and gets any request that
 * is out of the ordinary. `hot-routes.test.ts` holds the two ways equal, and fails if Nest's way gains a step.
 */
@Injectable()
export class HotRoutes {
  private readonly outbox = new Outbox();

  constructor(
    private readonly authenticator: Authenticator,
    private readonly limiter: RateLimiter,
    private readonly reports: ReportService,
    private readonly checker: Checker,
    private readonly lists: ListCache,
    private readonly pulls: PullTracker,
    private readonly observer: RequestObserver,
    private readonly log: Log,
  ) {}

  /** Puts these routes in front of Fastify, which gets every other request. */
  attach(server: Server): void {
    const [report, check, pull] = [this.report(), this.check(), this.pull()];
    const [dispatch] = server.listeners('request') as [RequestListener];
    server.removeListener('request', dispatch).on('request', (request, response) => {
      const { method, url = '', headers } = request;
      const isGet = method === 'GET' && headers.prefer === undefined;
      if (headers.host === undefined) dispatch(request, response);
      else if (method === 'POST' && url === REPORT) void report(request, response);
      else if (isGet && PLAIN_CHECK.test(url)) void check(request, response);
      else if (isGet && (url === PULL || url.startsWith(`${PULL}?`))) void pull(request, response);
      else dispatch(request, response);
    });
  }

  /** Stands in for `ReportController.report`. */
  private report(): Handler {
    return this.route(
      REPORT,
      (request) => this.authenticator.reporter(request),
      async (caller, request, response) => {
        const input = validate(newReportSchema, await readJson(request), 'body');
        const { body, headers } = await this.reports.one(caller, input, request.headers['idempotency-key']);
        this.outbox.sendJson(response, 202, body, headers);
      },
    );
  }

  /** Stands in for `BlocklistController.checkAddress`. */
  private check(): Handler {
    return this.route(
      `${CHECK}:ip`,
      (request) => this.authenticator.consumer(request),
      ({ consumerId, policyId }, { url = '' }, response) => {
        const ip = validate(address, url.slice(CHECK.length), 'ip');
        this.pulls.note(consumerId);
        this.outbox.sendJson(response, 200, this.checker.check(policyId, ip));
        return undefined;
      },
    );
  }

  /** Stands in for `BlocklistController.pullBlocklist`, for a pull that does not ask to wait. */
  private pull(): Handler {
    return this.route(
      PULL,
      (request) => this.authenticator.consumer(request),
      async ({ consumerId, policyId }, { url = '', headers: asked }, response) => {
        const query =
          url === PULL ? PLAIN_TEXT : validate(listQuery, parseQuery(url.slice(PULL.length + 1)), 'query');
        this.pulls.note(consumerId);
        const { status, headers, body } = await listReply(
          asked,
          await this.lists.get(policyId, query),
          query,
        );
        this.outbox.send(response, status, headers, body);
      },
    );
  }

  /** Does around `answer` what the guards, the error filter and the observer do around a controller. */
  private route<Caller extends ReporterCaller | ConsumerCaller>(
    pattern: string,
    authenticate: (request: IncomingMessage) => Caller,
    answer: (caller: Caller, request: IncomingMessage, response: ServerResponse) => Promise<void> | undefined,
  ): Handler {
    return async (request, response) => {
      const began = performance.now();
      let caller: Caller | undefined;
      try {
        // Even an `await` of nothing costs a turn of the microtask queue, so only real promises are awaited.
        const admission = this.limiter.admit((caller = authenticate(request)));
        if (admission) await admission;
        const answering = answer(caller, request, response);
        if (answering) await answering;
      } catch (error) {
        const { status, headers, body } = toApiError(error, pattern, this.log);
        this.outbox.sendJson(response, status, body, headers);
      }
      const ms = performance.now() - began;
      this.observer.finished(request, request.method ?? '', pattern, response.statusCode, ms, caller);
    };
  }
}
