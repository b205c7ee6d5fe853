/** What the checks on set-up look at, and the questions that they share. */
import type { Call } from '../../../languages/csharp/evaluation/values';
import { statementAround } from '../../../languages/csharp/listing';
import type { SetupFault } from '../../../routing/fault';
import type { Gap } from '../../../routing/gap';
import { remember } from '../../../text/keyed';
import type { Project } from '../../dotnet/projects/projects';
import type { Controller } from '../controllers/controller';
import type { CoreContext, CoreRoute, Pattern } from '../model';
import type { Page } from '../pages/pages';
import type { Mount } from '../startup/host';

export interface CheckContext {
  readonly context: CoreContext;
  readonly project: Project;
  readonly pages: readonly Page[];
  gaps(): readonly Gap[];
  readonly controllers: readonly Controller[];
  readonly patterns: readonly Pattern[];
  readonly mounts: readonly Mount[];
  readonly routes: readonly CoreRoute[];
}

export function areControllersMapped({ mounts }: CheckContext): boolean {
  return mounts.some(({ group }) => group.unserved === undefined);
}

/** `app.MapControllers();` before the statement of `anchor`, called on the same variable. */
export function callBefore(anchor: Call | undefined, code: string): SetupFault['insertion'] {
  if (!anchor) return undefined;
  const { compilation } = anchor.frame.machine;
  const receiver = /^(\w+)\s*\.\s*$/.exec(compilation.codeOf({ ...anchor.at, end: anchor.nameAt.start }))?.[1];
  const before = statementAround(compilation.file(anchor.at.file), anchor.at)?.item;
  return receiver && before ? { statement: `${receiver}.${code};`, before } : undefined;
}

/** The `X` of a controller in `Areas/X/`. */
export function areaFolderOf({ type }: Controller): string | undefined {
  const { file } = type.parts[0];
  const projectFolder = type.assembly.path.replace(/\/[^/]*\.csproj$/, '');
  return file.startsWith(projectFolder) ? /^\/Areas\/(\w+)\//.exec(file.slice(projectFolder.length))?.[1] : undefined;
}

export function isSameName(a: string | undefined, b: string | undefined): boolean {
  return (a ?? '').toLowerCase() === (b ?? '').toLowerCase();
}

/** A check of one controller that is kept for as long as the controller is. It must read through that one's machine alone. */
export function perController<T>(check: (controller: Controller) => T): (controller: Controller) => T {
  const found = new WeakMap<Controller, T>();
  return (controller) => remember(found, controller, () => check(controller));
}
