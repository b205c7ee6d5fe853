/** The variables that a `.http` file has for its host and its credentials, so that a new entry looks like the others. */
import { pathOf } from '../../routing/request';
import { groupBy } from '../../text/keyed';

const DEFINITION = /^@([\w.-]+)[ \t]*=[ \t]*(.*?)[ \t]*$/gm;
const VARIABLE = /\{\{\s*([\w.-]+)\s*\}\}/g;
/** What stands before the path of a request: `{{host}}`, or `https://{{name}}:{{port}}`. */
const HOST =
  /^(?:[A-Z]+[ \t]+)?((?:https?:\/\/)?[\w.:-]*\{\{[^{}\n]+\}\}(?:[.:]+(?:\{\{[^{}\n]+\}\}|\w+))*)(?=[\w/])/gm;
const MOST_LEVELS = 5;

/** Of the file's hosts, one that names the URL's own comes first, then the most used. One with a path must lead to the URL. */
export function withFileHost(url: string, fileText: string): string {
  const [, origin = '', path = ''] = /^(\w+:\/\/[^/]*)?(.*)$/s.exec(url) ?? [];
  const values = definitionsIn(fileText);
  const used = groupBy([...fileText.matchAll(HOST)], ([, host = '']) => host);
  const defined = [...values.keys()]
    .map((name) => `{{${name}}}`)
    .filter((host) => /^https?:\/\/[^/]/.test(resolved(host, values)));
  const choices = [...new Set([...used.keys(), ...defined])].flatMap((host) => {
    // A variable that the file does not define comes from its environment.
    const [, ownOrigin, base = ''] = /^((?:\w+:\/\/)?[^/]*)(.*)$/s.exec(resolved(host, values)) ?? [];
    const leadsThere = `${pathOf(path)}/`.toLowerCase().startsWith(base.toLowerCase().replace(/\/?$/, '/'));
    const weight = (ownOrigin === origin ? fileText.length : 0) + (used.get(host)?.length ?? 0);
    return leadsThere ? [{ text: host + path.slice(base.length), weight }] : [];
  });
  return choices.sort((a, b) => b.weight - a.weight)[0]?.text ?? url;
}

/** The value of an `Authorization` header, as the file's other requests or its variables give it. */
export function tokenVariableIn(fileText: string): string | undefined {
  const written = /^Authorization:[ \t]*((?:\w+[ \t]+)?\{\{[^{}\n]+\}\})[ \t]*$/im.exec(fileText)?.[1];
  const name = [...definitionsIn(fileText).keys()].find((each) => /token$/i.test(each));
  return written ?? (name && `Bearer {{${name}}}`);
}

function definitionsIn(fileText: string): Map<string, string> {
  return new Map([...fileText.matchAll(DEFINITION)].map(([, name = '', value = '']) => [name, value]));
}

function resolved(host: string, values: ReadonlyMap<string, string>): string {
  let text = host;
  for (let level = 0; level < MOST_LEVELS && text.length < 2000; level++)
    text = text.replace(VARIABLE, (whole, name: string) => values.get(name) ?? whole);
  return text;
}
