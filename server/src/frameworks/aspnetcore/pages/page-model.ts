/** The class behind a Razor Page: its handlers, and how route values bind to them. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { lineageOf, overrideChains, type Member } from '../../../languages/csharp/hierarchy';
import { placeOf, type Method } from '../../../languages/csharp/syntax';
import { directiveTexts, type RazorFile } from '../../../languages/razor/file';
import type { LinkChoice } from '../../../routing/links/link';
import type { Handler, Route } from '../../../routing/route';
import { uniqueBy } from '../../../text/keyed';
import { relativePath } from '../../../text/paths';
import type { Span } from '../../../text/span';
import { bindingOf } from '../../dotnet/handlers';
import { scopeOfView } from '../../dotnet/links/views';
import type { Project } from '../../dotnet/projects/projects';

const HANDLER = /^On(?:Get|Post|Put|Delete|Patch|Head|Options)(?![a-z])(.*?)(?:Async)?$/;

export function modelOf({ compilation }: Machine, file: RazorFile, project: Project): TypeSymbol | undefined {
  const [name] = directiveTexts(file, 'model');
  return name
    ? compilation.resolveType(name.replace(/^global::|;$/g, ''), 0, scopeOfView(compilation.sources, file, project))
    : undefined;
}

/** The page itself is the handler, since one route serves all of its methods. */
export function pageHandler(
  machine: Machine,
  file: RazorFile,
  project: Project,
  at: Span,
  owner?: TypeSymbol,
): Handler {
  const methods = handlerMethods(machine, owner).map(({ declaration: code, scope }) => ({ code, scope }));
  const readsValues = /\bRoute(Data|Values)\b/.test(file.text);
  const binding = bindingOf(machine, methods, {
    kind: 'page',
    owner,
    uses: (name) => name === 'handler' || readsValues,
  });
  return {
    name: relativePath(project.folder, file.path),
    at,
    declaration: { file: file.path, start: 0, end: file.text.length },
    get parameters() {
      return binding.parameters;
    },
    binding,
  };
}

/** Nothing if a base class from a package, or the page's own code, may have more. */
export function namedHandlers(
  machine: Machine,
  owner: TypeSymbol | undefined,
  routes: readonly Route[],
): LinkChoice[] | undefined {
  if (!owner || lineageOf(machine.compilation, owner).externalBase !== 'PageModel') return undefined;
  const named = handlerMethods(machine, owner).flatMap(({ declaration }) => {
    const name = HANDLER.exec(declaration.name)?.[1];
    return name ? [{ name, at: placeOf(declaration.nameAt), routes }] : [];
  });
  return uniqueBy(named, ({ name }) => name);
}

function handlerMethods({ compilation }: Machine, owner: TypeSymbol | undefined): Member<Method>[] {
  return (owner ? overrideChains(compilation, owner) : [])
    .flatMap((chain) => chain.slice(0, 1))
    .filter(({ declaration: { name, modifiers } }) => HANDLER.test(name) && modifiers.includes('public'));
}
