/** Tells apart unknown values that have one name and come from different modules, whichever of them is evaluated. */
import { folderOf, resolvePath } from '../../../text/paths';
import type { SourceFile } from '../../../text/span';
import type { Sources } from '../../sources';
import { Resolver } from '../resolution';
import type { Imported } from '../syntax';

const IMPORT =
  /\b(?:import|export|const|let|var)\s+([\w$\s,*{}:]{1,2000}?)\s*(?:\bfrom\s*|=\s*require\s*\(\s*)['"]([^'"\n]+)['"]/g;

/** The module, if the workspace also takes this name from another that cannot be read. */
export function originOf(sources: Sources, { module, name }: Imported): string | undefined {
  const word = /^\w+/.exec(name)?.[0];
  if (word === undefined) return undefined;
  const modules = sources.derive(`modules-giving ${word}`, (own) => modulesGiving(own, word));
  if (modules.every((other) => other === module)) return undefined;
  const root = sources.roots.find((folder) => module.startsWith(`${folder}/`));
  return module.slice(root?.length ?? 0);
}

export function packageOf(specifier: string): string {
  return specifier.replace(/^node:/, '').replace(/^(@[^/]+\/[^/]+|[^@/]+)\/.*/, '$1');
}

/** The same for all files that import a missing module. */
export function moduleKey(from: string, specifier: string): string {
  return specifier.startsWith('.') ? resolvePath(folderOf(from), specifier) : specifier;
}

function modulesGiving(sources: Sources, word: string): string[] {
  const resolver = new Resolver(sources);
  const modules = sources.mentioning(word).flatMap((path) =>
    (sources.read(path, namesTaken) ?? []).flatMap(({ module, names }) => {
      const kind = names.includes(word) ? resolver.resolve(path, module).kind : 'file';
      return kind === 'file' ? [] : [kind === 'package' ? packageOf(module) : moduleKey(path, module)];
    }),
  );
  return [...new Set(modules)].sort();
}

/** From the text, since a common name would have many files parsed. A name too many only makes a label longer. */
function namesTaken({ text }: SourceFile): { module: string; names: string[] }[] {
  return [...text.matchAll(IMPORT)].map(([, clause = '', module = '']) => {
    const whole = /^(?:\*\s*as\s+)?(\w+)/.exec(clause)?.[1];
    const members = whole ? [...text.matchAll(new RegExp(`\\b${whole}\\.(\\w+)`, 'g'))] : [];
    return { module, names: [...(clause.match(/\w+/g) ?? []), ...members.map(([, name = '']) => name)] };
  });
}
