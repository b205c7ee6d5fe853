/** A stand-in for a builder of a package, of which only the calls matter. */
import type { Call, Native } from '../../languages/csharp/evaluation/values';

export interface CallRecorder extends Native {
  readonly calls: readonly Call[];
}

/** Each call is added to `calls`, and gives the builder again. */
export function callRecorder(types: readonly string[], calls: Call[]): CallRecorder {
  const recorder: CallRecorder = {
    calls,
    kind: 'native',
    types,
    otherCall(call) {
      calls.push(call);
      return recorder;
    },
  };
  return recorder;
}
