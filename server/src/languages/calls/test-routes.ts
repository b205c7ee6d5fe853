/** Routes that a test maps on a server of its own, and which are in no application's table. */
import type { ClientCall } from '../../routing/calls/call';
import { isWithin } from '../../text/paths';
import type { SourceFile } from '../../text/span';
import { hasUnknown } from '../../text/unknown';
import type { Sources } from '../sources';
import { isTest, pathIn } from './site';

/** A call or an attribute that maps a route, or a mock that answers for one, up to its template. */
const MAPPING =
  /(?:\bMap\w*|[[,]\s*(?:Route\w*|Http[A-Z]\w+)|@[A-Z]\w+|\b(?:app|router|server|fastify)\s*\.\s*\w+)\(\s*[$@]*["'`]([^"'`\n]*)|\bclass\s+(\w+)Controller\b/g;

/** Whether the tests around the call map a word of its URL. */
export function isMappedByTest(sources: Sources, { url, at, project }: ClientCall): boolean {
  const words = pathIn(url)
    .value.split('/')
    .filter((text) => /^[a-z]/i.test(text) && !hasUnknown(text) && !/^(api|v\d+)$/i.test(text));
  const mentioning = words.flatMap((word) => {
    const [name = word] = word.split(/\W/);
    const capital = name.charAt(0).toUpperCase() + name.slice(1);
    return [name, `${capital}Controller`].flatMap((each) => sources.mentioning(each));
  });
  const tests = [at.file, ...mentioning.filter((path) => isWithin(project, path) && isTest({ sources, path }))];
  const mapped = new Set([...new Set(tests)].flatMap((path) => sources.read(path, mappedWords) ?? []));
  return words.some((word) => mapped.has(word.toLowerCase()));
}

function mappedWords({ text }: SourceFile): string[] {
  return [...text.matchAll(MAPPING)].flatMap(([, template, name]) => (template ?? name ?? '').toLowerCase().split('/'));
}
