/** Reads the decorators around a method that is too unfinished to be parsed, from the text alone. */

const PATH = String.raw`\s*\((?:\s*\{[^}]*?\bpath\s*:)?([^)]*)\)`;
const OF_CLASS = new RegExp(`@(?:Controller|JsonController|Route)${PATH}`, 'g');
const OF_METHOD = new RegExp(`@(?:Get|Post|Put|Patch|Delete|Head|Options|All|Sse)${PATH}`, 'g');
const STRING = /(['"`])(.*?)\1/g;

/** The names of the route parameters that the nearest decorators above the offset declare, the method's first. */
export function draftParameterNames(text: string, offset: number): string[] {
  const above = text.slice(0, offset);
  const [ofMethod, ofClass] = [OF_METHOD, OF_CLASS].map((pattern) => [...above.matchAll(pattern)].at(-1));
  // A closing brace on a line of its own ends the method that the decorator belongs to.
  const isOwn = ofMethod && ofMethod.index > (ofClass?.index ?? 0) && !/^\s*\}\s*$/m.test(above.slice(ofMethod.index));
  const paths = [isOwn ? ofMethod[1] : '', ofClass?.[1]].flatMap((given = '') => [...given.matchAll(STRING)]);
  return [...new Set(paths.flatMap(([, , path = '']) => path.match(/(?<=[:*{])[A-Za-z_]\w*/g) ?? []))];
}
