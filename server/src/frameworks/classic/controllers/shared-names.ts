/** Tells whose a name is. Web API 2 and MVC 5 have many types of the same names. */
import { scopeAround, type Compilation, type Scope } from '../../../languages/csharp/compilation';
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { FLAVORS, NAMESPACES, type Flavor } from '../model';

/** Whether the framework of the controller takes notice of it. */
export function isHeeded(compilation: Compilation, framework: Flavor, attribute: AttributeValue): boolean {
  return (frameworkOfAttribute(compilation, attribute) ?? framework) === framework;
}

/** Both frameworks have a `Route`, an `HttpGet` and more. Nothing when the source does not tell whose it is. */
function frameworkOfAttribute(compilation: Compilation, { type, scope }: AttributeValue): Flavor | undefined {
  if (!type.symbol) return frameworkOfName(compilation, type.written, scope);
  const part = lineageOf(compilation, type.symbol)
    .classes.at(-1)
    ?.parts.find(({ bases }) => bases.length > 0);
  const around = part && scopeAround(part);
  return around && frameworkOfName(compilation, compilation.withoutAlias(part.bases[0]?.name ?? '', around), around);
}

export function frameworkOfName(compilation: Compilation, written: string, scope: Scope): Flavor | undefined {
  if (!written.includes('.')) return importedFramework(compilation, scope);
  return /\bHttp\./.test(written) ? 'webapi' : /\bMvc\./.test(written) ? 'mvc5' : undefined;
}

export function importedFramework(compilation: Compilation, scope: Scope): Flavor | undefined {
  const names = compilation.usingsOf(scope).flatMap(({ alias, target }) => (alias ? [] : [target.name]));
  const imported = FLAVORS.filter((flavor) => names.includes(NAMESPACES[flavor]));
  return imported.length === 1 ? imported[0] : undefined;
}
