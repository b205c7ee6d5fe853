/** What an application sets for all of its binding. A handler depends on each answer, and not on the files behind it. */
import { codeIn, pathsMatching } from '../../../languages/csharp/code-search';
import type { Assembly, Compilation } from '../../../languages/csharp/compilation';
import { lastName } from '../../../languages/csharp/syntax';

export type Suppression =
  | 'SuppressModelStateInvalidFilter'
  | 'SuppressImplicitRequiredAttributeForNonNullableReferenceTypes'
  | 'SuppressInferBindingSourcesForParameters';

const BINDING_HOOKS = ['IModelBinderProvider', 'ParameterBindingRules', 'TypeDescriptor', 'BindingInfo'];
const HOOK = /:\s*IModelBinderProvider\b|\bParameterBindingRules\b|\bTypeDescriptor\.Add|\.BindingInfo\b/;
const REGISTRATION =
  /\b(?:(?:Try)?Add(?:Keyed)?(?:Singleton|Scoped|Transient)|Add(?:HttpClient|DbContext\w*)|Register\w*|ServiceDescriptor)\b/;

export function isSuppressed(compilation: Compilation, option: Suppression): boolean {
  return pathsMatching(compilation, [option], new RegExp(String.raw`\b${option}\s*=(?!\s*false\b)`)).length > 0;
}

/** `[assembly: ApiController]`. */
export function isApiAssembly(compilation: Compilation, assembly: Assembly): boolean {
  const marked = compilation.derive('binding api-assemblies', (own) =>
    own
      .pathsMentioning('ApiController')
      .filter((path) => own.sources.mentions(path, 'assembly'))
      .filter((path) => own.file(path)?.assemblyAttributes.some(({ type }) => lastName(type.name) === 'ApiController'))
      .map((path) => own.assemblyOf(path)?.path),
  );
  return marked.includes(assembly.path);
}

/** Whether a provider of binders names this type, or chooses its types in a way that names none. */
export function mayHaveBinder(compilation: Compilation, type: string): boolean {
  return compilation.derive(`binding binder of ${type}`, (own) => {
    const hooks = own.filesMentioning(...BINDING_HOOKS).map(codeIn);
    const isNamed = (code: string): boolean => new RegExp(String.raw`\b${type}\b`).test(code);
    return hooks.some((code) => HOOK.test(code) && (isNamed(code) || !/(?:==|!=|Is\w+\()\s*typeof\(/.test(code)));
  });
}

/** Whether a statement registers it as a service: by its name, or by a variable that a statement with its name declares. */
export function mayBeService(compilation: Compilation, type: string): boolean {
  return compilation.derive(`binding service ${type}`, (own) =>
    own.filesMentioning(type).some((file) => {
      const statements = codeIn(file).split(';');
      const registrations = statements.filter((statement) => REGISTRATION.test(statement));
      const declaration = new RegExp(String.raw`(\w+)\s*=(?![=>])[^=]*\b${type}\b|\b${type}\??\s+(\w+)`, 'g');
      const holders = statements.flatMap((statement) =>
        /\.Map\w+\(/.test(statement) ? [] : [...statement.matchAll(declaration)].map((found) => found[1] ?? found[2]),
      );
      const named = new RegExp(String.raw`\b(?:${[type, ...holders].join('|')})\b`);
      return registrations.some((statement) => named.test(statement));
    }),
  );
}
