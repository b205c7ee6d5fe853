/** Tells from a file's text, before any parser is loaded, whether it makes an Express application or router. */

const IMPORTED =
  /\bimport\s+(?:\*\s*as\s+)?([\w$]+)\s*(?:,\s*\{[^}]*\}\s*)?from\s*['"]express['"]|([\w$]+)\s*=\s*(?:\w+\(\s*)?require\(\s*['"]express['"]\s*\)(?!\s*[.(])/;
const CALLED_AT_ONCE = /\brequire\(\s*['"]express['"]\s*\)\s*\(/;
const ROUTER_PACKAGE = /['"]express(-promise-router)?['"]/;

/** A call that is given the application: `routes(app)`. */
export const HANDS_ON: RegExp = /\(\s*(app|router)\s*[,)]/;

/** The name under which the file has Express's own function. */
export function applicationMaker(text: string): string | undefined {
  const [, imported, required] = IMPORTED.exec(text) ?? [];
  return imported ?? required;
}

export function mayMakeApplication(text: string): boolean {
  const name = applicationMaker(text)?.replaceAll('$', '\\$');
  return CALLED_AT_ONCE.test(text) || (name !== undefined && new RegExp(`(?<![\\w.])${name}\\s*\\(\\s*\\)`).test(text));
}

export function mayMakeRouter(text: string): boolean {
  return ROUTER_PACKAGE.test(text) && /Router\s*\(/.test(text);
}
