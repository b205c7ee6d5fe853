/** `MapFallbackToPage` and `MapFallbackToFile`, when what they name is not there. */
import { placeOf } from '../../../languages/csharp/syntax';
import type { MissingTarget } from '../../../routing/fault';
import type { Gap } from '../../../routing/gap';
import { folderOf } from '../../../text/paths';
import { closestNames } from '../../../text/spelling';
import { hasUnknown } from '../../../text/unknown';
import { isStandIn } from '../startup/host';
import { isSameName, type CheckContext } from './context';

type Miss = Omit<MissingTarget, 'kind'>;

export function missingFallbackTargets(checked: CheckContext): Miss[] {
  return checked.context.host.endpoints.flatMap(({ call, group }) => {
    if (isStandIn(group) || !/^MapFallbackTo((Area)?Page|File)$/.test(call.name)) return [];
    const texts = call.arguments.flatMap(({ name, value, at }) =>
      value.kind === 'object' || name === 'pattern' ? [] : [{ at, text: call.frame.machine.textOf(value, at) }],
    );
    const [target, area] = texts.slice(call.name.includes('Area') ? -2 : -1);
    if (!target || hasUnknown(target.text.value + (area?.text.value ?? ''))) return [];
    const miss = call.name.endsWith('File')
      ? missingFile(checked, target.text.value)
      : missingPage(checked, target.text.value, area?.text.value);
    return miss ? [{ ...miss, at: placeOf(target.at), name: target.text }] : [];
  });
}

function missingPage(
  { pages, gaps }: CheckContext,
  name: string,
  area?: string,
): Pick<Miss, 'message' | 'candidates'> | undefined {
  // The area is not compared while no page has one.
  const hasAreas = pages.some(({ values }) => values.has('area'));
  const inArea = pages.filter(({ values }) => !hasAreas || isSameName(values.get('area'), area));
  const candidates = inArea.flatMap(({ values }) => values.get('page') ?? []);
  const mayDeclare = ({ reach: { names } }: Gap): boolean =>
    names?.page !== undefined &&
    (typeof names.area !== 'object' || names.area.some((other) => isSameName(other, area)));
  if (candidates.some((other) => isSameName(other, name)) || gaps().some(mayDeclare)) return undefined;
  const served = inArea.find(({ routes }) => routes.some(({ path }) => isSameName(path, name)))?.values.get('page');
  const hint = served ? ` A page is named by its file, not by its URL: '${served}'.` : '';
  return {
    message: `No page is named '${name}', so every request that falls back fails with 500.${hint}`,
    candidates: served ? [served] : candidates,
  };
}

/** A front end's build may still write the file, so it is missed only when another is plainly meant. */
function missingFile(
  { context: { machine, project } }: CheckContext,
  name: string,
): Pick<Miss, 'message' | 'candidates'> | undefined {
  const { compilation } = machine;
  if (
    compilation.pathsMentioning('UseWebRoot', 'WebRootPath', 'WebRootFileProvider', 'PhysicalFileProvider').length > 0
  )
    return undefined;
  const filesBeside = (path: string): string[] =>
    compilation.sources
      .entriesOf(folderOf(`${project.folder}/wwwroot/${path}`))
      .map((entry) => path.replace(/[^/]*$/, entry.name));
  const path = name.replace(/^\//, '');
  if (filesBeside(path).some((other) => isSameName(other, path))) return undefined;
  const inner = /^(?:~|wwwroot)\/(.*)/.exec(path)?.[1];
  const candidates = inner === undefined ? closestNames(path, filesBeside(path)) : [inner];
  const message = `wwwroot has no file '${name}', so every request that falls back gets 404.`;
  return candidates.length > 0 ? { message, candidates } : undefined;
}
