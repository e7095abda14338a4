import type { Prefix } from '@irdb/addresses';
import type { Field, LogRequest } from '../../events/log-request.js';
import { hopBefore } from './proxies.js';
import { methodOf, normalizePath, protocolOf, urlOf, withoutPort } from './url.js';

/** What follows from a request's fields in the same way in every format. */
export abstract class BaseRequest implements LogRequest {
  // These are only declared, since a field's initializer in a base class slows down every line.
  declare readonly client: Prefix;
  declare readonly fromProxy: boolean;
  declare readonly time: number;
  declare private normalized: string | undefined;

  constructor(client: Prefix, fromProxy: boolean, time: number) {
    this.client = client;
    this.fromProxy = fromProxy;
    this.time = time;
    this.normalized = undefined;
  }

  get path(): string {
    return (this.normalized ??= normalizePath(this.field('url')));
  }

  get claimedClient(): string {
    return this.fromProxy ? '' : hopBefore(this.client, this.chain());
  }

  /** Apache's `""`, for an empty name, counts. `x -` is no name, but one more field in front of an empty one. */
  get hasCredentials(): boolean {
    const user = this.field('user');
    return user !== '-' && user !== '' && !user.endsWith(' -');
  }

  abstract field(name: Field): string;

  jsonField(_name: string): string | undefined {
    return undefined;
  }

  /** The forwarded chain as it was logged, whoever sent it. */
  protected abstract chain(): string;
}

/** A field of a format that may log it by itself, as `value`, or within the request line. */
export function fieldOf(name: Field, value: string, requestLine: () => string): string {
  switch (name) {
    case 'url':
      // The request line comes first, because nginx's $uri is the one after rewrites, such as /index.php.
      return urlOf(requestLine()) || value;
    case 'method':
      return value || methodOf(requestLine());
    case 'protocol':
      return value || protocolOf(requestLine());
    case 'host':
      return withoutPort(value);
    default:
      return value;
  }
}

/** What a line may tell besides the peer and the time. */
export type Part = Field | 'requestLine' | 'forwardedFor';

/** A request whose line has been divided already. `part` gives an empty text for what the line lacks. */
export class DividedRequest extends BaseRequest {
  constructor(
    client: Prefix,
    fromProxy: boolean,
    time: number,
    private readonly part: (name: Part) => string,
  ) {
    super(client, fromProxy, time);
  }

  field(name: Field): string {
    return fieldOf(name, this.part(name), () => this.part('requestLine'));
  }

  protected chain(): string {
    return this.part('forwardedFor');
  }
}
