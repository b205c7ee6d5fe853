/** Finds routes in decorators that belong to no framework that is known here. */
import type { Sources } from '../../languages/sources';
import { objectIn, readJson } from '../../languages/typescript/manifests';
import { scriptFramework } from '../node/projects';
import { OTHER_FRAMEWORKS, OWN_DECORATORS, PREFIXES, VERBS } from './names';

const NAMES = [...PREFIXES, ...VERBS.map((verb) => `Http${verb}`)].flatMap((name) => [
  name,
  name.charAt(0).toLowerCase() + name.slice(1),
]);

export const ownDecorators = scriptFramework({
  id: OWN_DECORATORS,
  candidates: (sources) => [...NAMES, ...declaredNames(sources)].flatMap((word) => sources.mentioning(word)),
  isRelevant(text, sources) {
    const declared = declaredNames(sources);
    return [...text.matchAll(/(?<![\w'"]|\* )@(?:\w+\.)?(\w+)/g)].some(
      ([, name = '']) => declared.includes(name) || (NAMES.includes(name) && !isOfOtherFramework(text, name)),
    );
  },
  load: () => import('./application'),
});

function isOfOtherFramework(text: string, name: string): boolean {
  const [, module = ''] = new RegExp(`\\b${name}\\b[^{}()]*\\}\\s*from\\s*['"]([^'"]+)`).exec(text) ?? [];
  return OTHER_FRAMEWORKS.test(module);
}

function declaredNames(sources: Sources): string[] {
  return sources
    .pathsEnding('/routesense.json')
    .flatMap((path) => Object.keys(objectIn(readJson(sources, path)?.decorators)));
}
