import releaseSync from '@jitl/quickjs-wasmfile-release-sync';
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSSyncVariant,
  type QuickJSWASMModule,
} from 'quickjs-emscripten-core';
import { failure, overrun, type RunResult, type Task } from './protocol.js';
import { Run } from './run.js';

const MIB = 1024 * 1024;
const PAGE_BYTES = 65_536;
const INITIAL_BYTES = 16 * MIB;
/** QuickJS's own limit misses small allocations under WebAssembly, so the whole memory is capped instead. */
const MAX_BYTES = 32 * MIB;
const STACK_BYTES = 256 * 1024;

const TOO_LARGE = `it needed more than ${MAX_BYTES / MIB} MiB of memory`;

interface Memory {
  readonly buffer: ArrayBuffer;
}

/** Node has it, but its types come only with those of the DOM. */
declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => Memory };

/** QuickJS in a WebAssembly memory of its own. Each task gets a new runtime, so nothing carries over. */
export class Sandbox {
  private isDamaged = false;

  private constructor(
    private readonly quickJs: QuickJSWASMModule,
    private readonly memory: Memory,
  ) {}

  static async load(): Promise<Sandbox> {
    const memory = new WebAssembly.Memory({
      initial: INITIAL_BYTES / PAGE_BYTES,
      maximum: MAX_BYTES / PAGE_BYTES,
    });
    // The package's types describe its CommonJS build, whose default export lies one level deeper.
    const variant = releaseSync as unknown as QuickJSSyncVariant;
    // An abort is thrown as well as printed, and the printed text would break the log's format.
    const emscriptenModule = { wasmMemory: memory, printErr: (): void => undefined };
    return new Sandbox(
      await newQuickJSWASMModuleFromVariant(newVariant(variant, { emscriptenModule })),
      memory,
    );
  }

  /** Whether to load another: this one can't be trusted any more, or holds memory that it can't give back. */
  get isSpent(): boolean {
    return this.isDamaged || this.hasGrown;
  }

  run(task: Task): RunResult {
    let result: RunResult | undefined;
    try {
      const runtime = this.quickJs.newRuntime({ maxStackSizeBytes: STACK_BYTES });
      const run = new Run(runtime, task);
      result = run.execute();
      run.dispose();
      runtime.dispose();
    } catch (error) {
      // QuickJS was cut short, by the end of the thread's own stack or of the memory.
      this.isDamaged = true;
      result ??= error instanceof RangeError ? failure('stack overflow') : overrun(TOO_LARGE);
    }
    if (result.kind !== 'failure') return result;
    // With no room left for an error, QuickJS throws null.
    const isFull =
      result.message.endsWith('out of memory') || (this.hasGrown && result.message === 'it threw null');
    return isFull ? overrun(TOO_LARGE, result.line) : result;
  }

  private get hasGrown(): boolean {
    return this.memory.buffer.byteLength > INITIAL_BYTES;
  }
}
