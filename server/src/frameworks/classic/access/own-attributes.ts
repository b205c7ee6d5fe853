/** What becomes of `[Authorize]` in a class that derives from it. */
import { codeAt } from '../../../languages/csharp/code-search';
import type { Compilation, TypeSymbol } from '../../../languages/csharp/compilation';
import { methodsOf } from '../../../languages/csharp/hierarchy';
import type { Mark } from '../../dotnet/access/marks';

/** It still turns away whom the base class does only if its test, before all else, asks that of the base class. */
export function asOverridden(compilation: Compilation, type: TypeSymbol | undefined, marks: readonly Mark[]): Mark[] {
  return marks.flatMap((mark): Mark[] => {
    if (!type || mark.kind !== 'requires') return [mark];
    const bodiesOf = (...names: string[]): string[] =>
      names
        .flatMap((name) => methodsOf(compilation, type, name))
        .map(({ declaration: { body } }) => (body ? codeAt(compilation, body) : ''));
    const [tests, wholes] = [
      bodiesOf('AuthorizeCore', 'IsAuthorized'),
      bodiesOf('OnAuthorization', 'OnAuthorizationAsync'),
    ];
    const isKept =
      tests.every((body) =>
        /^[{\s]*(?:(?:return\s+)?base\.\w+\(\w+\)\s*(?:&&[^|?]*)?;?[}\s]*$|if\s*\(\s*!base\.\w+\(\w+\)\s*\)[{\s]*return false)/.test(
          body,
        ),
      ) && wholes.every((body) => /^[{\s]*(?:await\s+)?base\.OnAuthorization/.test(body));
    // `[AllowAnonymous]` is heeded in `OnAuthorization`, so what an override does besides holds in spite of it.
    return [
      isKept ? mark : { ...mark, kind: 'may-require' },
      ...(wholes.length > 0 ? [{ ...mark, kind: 'may-refuse' } as const] : []),
    ];
  });
}
