/** What a list of items holds, once each `Include`, `Exclude` and `Remove` has had its turn. */
import type { MsBuildItem } from './evaluation';
import { globTest, isGlob } from './globs';

type Test = (path: string) => boolean;

export function partsOf(list = ''): string[] {
  return list
    .split(';')
    .map((part) => part.trim())
    .filter(Boolean);
}

export function isOfType(item: MsBuildItem, type: string): boolean {
  return item.type.toLowerCase() === type.toLowerCase();
}

/** Tells whether the items of this type hold a path in some build. A name such as a package's counts as a path in `folder`. */
export function itemTest(items: readonly MsBuildItem[], type: string, folder: string): Test {
  const steps = items.flatMap((item, index) => {
    if (!isOfType(item, type)) return [];
    const { Include, Exclude, Remove } = item.attributes;
    const testOf = (list: string | undefined): Test => listTest(partsOf(list), () => items.slice(0, index), folder);
    if (Include === undefined) return item.isConditional ? [] : [{ adds: false, matches: testOf(Remove) }];
    const [isIncluded, isExcluded] = [testOf(Include), testOf(Exclude)];
    const isFound = globTest(
      folder,
      partsOf(Include).filter((part) => part.startsWith('..') && isGlob(part)),
    );
    // What a pattern finds above the project is held against `**/*.g.cs` too, though that starts in the project's folder.
    const isLost = globTest(
      folder.split('/')[0] ?? '',
      partsOf(Exclude).filter((part) => part.startsWith('**')),
    );
    return [
      {
        adds: true,
        matches: (path: string) => isIncluded(path) && !isExcluded(path) && !(isFound(path) && isLost(path)),
      },
    ];
  });
  return (path) => steps.findLast(({ matches }) => matches(path))?.adds ?? false;
}

/** `@(Legacy)` stands for what that list holds so far. Lists that it names in turn are not followed. */
function listTest(parts: readonly string[], before: () => readonly MsBuildItem[], folder: string): Test {
  const plain = globTest(folder, parts);
  const named = parts.flatMap((part) => /^@\((\w+)\)$/.exec(part)?.[1] ?? []);
  if (named.length === 0) return plain;
  const simple = before().filter(({ attributes }) => !Object.values(attributes).some((list) => list.includes('@(')));
  const tests = [plain, ...named.map((name) => itemTest(simple, name, folder))];
  return (path) => tests.some((matches) => matches(path));
}
