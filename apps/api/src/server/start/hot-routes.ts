import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http';
import { parse as parseQuery } from 'node:querystring';
import type { INestApplication } from '@nestjs/common';
import { PullTracker } from '../../access/activity/pull-tracker.js';
import { Authenticator } from '../../access/authentication/authenticator.js';
import { RateLimitGuard } from '../../access/rate-limit/rate-limit.guard.js';
import { BlocklistController } from '../../delivery/blocklist/blocklist.controller.js';
import { listQuery } from '../../delivery/blocklist/blocklist.schemas.js';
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
const DEFAULT_QUERY = listQuery.parse({});

/**
 * Answers the three busiest routes straight from Node's server, because the dispatch of Fastify and Nest costs
 * more than all the rest of such a request. They go through the same authenticator, limiter, schemas and
 * services as their controllers, which still declare them, and take whatever is out of the ordinary.
 */
export function shortenHotRoutes(server: Server, app: INestApplication): void {
  const [authenticator, limiter] = [app.get(Authenticator), app.get(RateLimitGuard)];
  const [reports, blocklist] = [app.get(ReportService), app.get(BlocklistController)];
  const [lists, pulls] = [app.get(ListCache), app.get(PullTracker)];
  const [observer, log] = [app.get(RequestObserver), app.get(Log)];
  const outbox = new Outbox();

  const route =
    <Caller extends ReporterCaller | ConsumerCaller>(
      pattern: string,
      authenticate: (request: IncomingMessage) => Caller,
      answer: (
        caller: Caller,
        request: IncomingMessage,
        response: ServerResponse,
      ) => Promise<void> | undefined,
    ) =>
    async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
      const began = performance.now();
      let caller: Caller | undefined;
      try {
        const admission = limiter.admit((caller = authenticate(request)));
        if (admission) await admission;
        const answering = answer(caller, request, response);
        if (answering) await answering;
      } catch (error) {
        const { status, headers, body } = toApiError(error, pattern, log);
        outbox.sendJson(response, status, body, headers);
      }
      observer.finished(
        request,
        request.method ?? '',
        pattern,
        response.statusCode,
        performance.now() - began,
        caller,
      );
    };
  const reporter = authenticator.reporter.bind(authenticator);
  const consumer = authenticator.consumer.bind(authenticator);

  const report = route(REPORT, reporter, async (caller, request, response) => {
    const input = validate(newReportSchema, await readJson(request), 'body');
    const { body, headers } = await reports.one(caller, input, request.headers['idempotency-key']);
    outbox.sendJson(response, 202, body, headers);
  });
  const check = route(`${CHECK}:ip`, consumer, (caller, { url = '' }, response) => {
    outbox.sendJson(
      response,
      200,
      blocklist.checkAddress(caller, validate(address, url.slice(CHECK.length), 'ip')),
    );
    return undefined;
  });
  const pull = route(
    PULL,
    consumer,
    async ({ consumerId, policyId }, { url = '', headers: asked }, response) => {
      const query =
        url === PULL ? DEFAULT_QUERY : validate(listQuery, parseQuery(url.slice(PULL.length + 1)), 'query');
      pulls.note(consumerId);
      const { status, headers, body } = await listReply(asked, await lists.get(policyId, query), query);
      outbox.send(response, status, headers, body);
    },
  );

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
