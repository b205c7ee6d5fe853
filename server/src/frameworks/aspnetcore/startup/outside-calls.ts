/** Notes the calls that start-up code makes into packages, and tells what they may do out of sight. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins/strings';
import { callBack } from '../../../languages/csharp/evaluation/invocation';
import type { Native, Value } from '../../../languages/csharp/evaluation/values';
import { placeOf } from '../../../languages/csharp/syntax';
import type { Span } from '../../../text/span';
import type { Traced } from '../../../text/traced';
import { packageOf } from '../gaps/packages';
import type { Host, OutsideCall } from './host';
import { isPlainMiddleware, isPlainService } from './plain-calls';

/** A call that may do what was not seen. */
export interface Doubt {
  readonly subject: string;
  readonly at: Span;
  /** Set when the package has a gap of its own. */
  readonly isPackage?: boolean;
}

export function noteOutsideCall(host: Host, use: Omit<OutsideCall, 'row' | 'pathOptions'>): void {
  const { call } = use;
  const row = packageOf(call);
  if (!row && use.on === 'services' && isPlainService(call.name)) return;
  const pathOptions: string[] = [];
  const options: Native = {
    kind: 'native',
    types: [],
    isPlainData: true,
    set(key, { value, at }) {
      if (row?.pathOptions?.test(knownString(key) ?? ''))
        pathOptions.push((pathText(value) ?? call.frame.machine.textOf(value, at)).value);
    },
  };
  if (row?.pathOptions) callBack(call.frame.machine, call.arguments.at(-1), options);
  host.outsideCalls.push({ ...use, row, pathOptions });
}

/** The first call that is given the application, and is not known to leave its controllers and pages unmapped. */
export function mapperOutOfSight({ outsideCalls }: Host): Doubt | undefined {
  const found = outsideCalls.find(({ on, call, row }) =>
    row
      ? row.controllers !== undefined && (on !== 'services' || row.name !== 'OData')
      : on !== 'services' && !isPlainMiddleware(call.name),
  );
  return found && { subject: found.call.name, at: placeOf(found.call.nameAt), isPackage: found.row !== undefined };
}

/** Whether code that is not followed is given the services or the builder, and so may add any service. */
export function mayAddServices({ outsideCalls }: Host): boolean {
  return outsideCalls.some(({ on, call }) => on === 'services' && !isPlainService(call.name));
}

/** Whether a package gives routes to controllers that have none. OData does so only for its own. */
export function routesAnyController({ outsideCalls }: Host): boolean {
  return outsideCalls.some(({ row }) => row?.controllers === 'routes');
}

/** A string, or the `new PathString("…")` that stands for one. */
export function pathText(value: Value | undefined): Traced | undefined {
  if (value?.kind === 'object' && value.type?.name === 'PathString') return pathText(value.arguments[0]?.value);
  return value?.kind === 'string' ? value.text : undefined;
}
