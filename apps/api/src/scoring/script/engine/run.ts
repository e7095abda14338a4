import {
  Scope,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSRuntime,
  type VmCallResult,
} from 'quickjs-emscripten-core';
import {
  failure,
  overrun,
  TIME_LIMIT_MS,
  TOO_SLOW,
  type FailedRun,
  type RunResult,
  type Question,
  type Task,
} from './protocol.js';

const FILE = 'script.js';
const LINE = /\bscript\.js:(\d+)/;
const MAX_TEXT = 300;

/** Carries a value that the script threw. */
class Thrown extends Error {
  constructor(readonly value: QuickJSHandle) {
    super();
  }
}

/** One pass through a script, in a context that has the language's built-ins, `ext`, and nothing else. */
export class Run {
  private readonly scope = new Scope();
  private readonly context: QuickJSContext;
  private question: Question | undefined;
  private deadline: number | undefined;
  private isLate = false;

  constructor(
    runtime: QuickJSRuntime,
    private readonly task: Task,
  ) {
    this.context = this.scope.manage(runtime.newContext());
    const ext = this.context.newFunction('ext', (name?: QuickJSHandle, ip?: QuickJSHandle) =>
      this.ext(name, ip),
    );
    this.context.setProp(this.context.global, 'ext', this.scope.manage(ext));
    runtime.setInterruptHandler(() => this.mustStop());
  }

  /** A question or an overrun stands whatever the script did next, so catching them gains it nothing. */
  execute(): RunResult {
    let outcome: RunResult;
    try {
      outcome = this.call();
    } catch (error) {
      if (!(error instanceof Thrown)) throw error;
      outcome = this.explain(error.value);
    }
    if (this.question) return { kind: 'question', question: this.question };
    return this.isLate ? overrun(TOO_SLOW) : outcome;
  }

  dispose(): void {
    this.scope.dispose();
  }

  private call(): RunResult {
    const { context, scope } = this;
    const { source, call } = this.task;
    // Before the script runs, and could replace `JSON`.
    const parse = scope.manage(
      context.getProp(scope.manage(context.getProp(context.global, 'JSON')), 'parse'),
    );
    const json = scope.manage(context.newString(call?.events ?? '[]'));
    const events = this.take(context.callFunction(parse, context.undefined, json));

    this.take(context.evalCode(source, FILE, { type: 'global' }));
    // A `const` is no property of the global object.
    const score = this.take(context.evalCode('typeof score === "function" && score', '', { type: 'global' }));
    if (context.typeof(score) !== 'function') return failure('it defines no function score(ip, events)');
    if (!call) return { kind: 'score', score: 0 };

    const ip = scope.manage(context.newString(call.ip));
    const result = this.take(context.callFunction(score, context.undefined, ip, events));
    const number = context.typeof(result) === 'number' ? context.getNumber(result) : undefined;
    if (number !== undefined && Number.isFinite(number)) return { kind: 'score', score: number };
    return failure(`score() returned ${number ?? this.kindOf(result)}, not a finite number`);
  }

  private ext(nameHandle: QuickJSHandle | undefined, ipHandle: QuickJSHandle | undefined): QuickJSHandle {
    const { context } = this;
    // The script caught the stop. It will soon be interrupted, and throwing again is slow.
    if (this.question) return context.undefined;
    const [name, ip] = [this.text(nameHandle), this.text(ipHandle)];
    if (name === undefined || ip === undefined)
      throw new TypeError('ext() takes a name and an address, as strings');
    const answer = this.task.answers.find((each) => each.name === name && each.ip === ip);
    if (!answer) {
      this.question = { name, ip };
      throw new Error('The answer is not known yet.');
    }
    if (answer.refusal) throw new Error(answer.refusal);
    if (typeof answer.value === 'string') return context.newString(answer.value);
    if (answer.value === null) return context.null;
    return answer.value ? context.true : context.false;
  }

  /** QuickJS asks at its first step and then at every 10,000th, so a busy host never fails a short script. */
  private mustStop(): boolean {
    const now = performance.now();
    this.deadline ??= now + TIME_LIMIT_MS;
    this.isLate ||= now > this.deadline;
    return this.isLate || this.question !== undefined;
  }

  private take(result: VmCallResult<QuickJSHandle>): QuickJSHandle {
    if (result.error) throw new Thrown(this.scope.manage(result.error));
    return this.scope.manage(result.value);
  }

  private explain(thrown: QuickJSHandle): FailedRun {
    const { context, scope } = this;
    const kind = this.kindOf(thrown);
    if (kind !== 'an object') return failure(`it threw ${this.text(thrown) ?? kind}`);
    const [name, message, stack] = ['name', 'message', 'stack'].map((key) =>
      this.text(scope.manage(context.getProp(thrown, key))),
    );
    const line = Number(LINE.exec(stack ?? '')?.[1]);
    return failure(
      message === undefined ? 'it threw an object' : `${name ?? 'Error'}: ${message}`,
      Number.isSafeInteger(line) ? line : null,
    );
  }

  private kindOf(value: QuickJSHandle): string {
    const type = this.context.typeof(value);
    if (type === 'undefined') return type;
    if (this.context.sameValue(value, this.context.null)) return 'null';
    return type === 'object' ? 'an object' : `a ${type}`;
  }

  /** A string of the script's, made fit for a reply, the log and the database. */
  private text(value: QuickJSHandle | undefined): string | undefined {
    if (!value || this.context.typeof(value) !== 'string') return undefined;
    const text = this.context.getString(value).slice(0, MAX_TEXT);
    return text.replace(/\p{Cc}/gu, ' ').toWellFormed();
  }
}
