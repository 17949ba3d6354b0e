// A stack holds `Error.stackTraceLimit` frames, and our wrapper of `_compile` uses up one for each module that is being
// loaded. So the frames below each wrapper are noted, to give a stack back those that it lost.
import { dictionary } from '../intrinsics';
import type { StackFrame } from './call-site';
import { captureSites } from './capture';

export class LoadFrames {
  /** A call site keeps its receiver alive, so these go when the module has loaded. They stay if it throws. */
  private readonly byFile = dictionary<StackFrame[]>();
  private latest = '';

  enter(file: unknown, wrapper: (...args: never[]) => unknown): void {
    if (typeof file === 'string') this.byFile[(this.latest = file)] = captureSites(wrapper);
  }

  leave(file: unknown): void {
    if (typeof file === 'string') delete this.byFile[file];
  }

  /** The frames below the wrapper that loads `file`, or else the module that began to load last. */
  below(file: string): StackFrame[] | undefined {
    return this.byFile[file] ?? this.byFile[this.latest];
  }
}
