/** Who may call an action, and whether it is deprecated. Nothing is read before that is asked. */
import { codeAt } from '../../../languages/csharp/code-search';
import type { Compilation, TypeSymbol } from '../../../languages/csharp/compilation';
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import { methodsOf } from '../../../languages/csharp/hierarchy';
import type { Access } from '../../../routing/route';
import { mayRefuseIn } from '../../dotnet/access/gatekeepers';
import { accessOf, type Mark } from '../../dotnet/access/marks';
import { attributeMarks, isDeprecated } from '../../dotnet/access/metadata';
import type { Action } from '../controllers/controller';
import { isHeeded } from '../controllers/shared-names';
import type { StartUpContext } from '../model';
import { hostMarksOf } from './host-marks';
import { asOverridden } from './own-attributes';

const HOOK = /^(On(ActionExecuting|Authorization|Authentication)|Execute(Async|Core)?|BeginExecute(Core)?|Initialize)$/;

/** `path` is that of the route. An attribute of the other framework does nothing. */
export function accessOfAction(context: StartUpContext, action: Action, path: string): Access {
  const { framework, machine, levels, type, outsider } = action.controller;
  const { compilation } = machine;
  const host = hostMarksOf(context);
  const ofClass = levels.flat().filter((attribute) => isHeeded(compilation, framework, attribute));
  const marksOf = (attributes: readonly AttributeValue[]): Mark[] =>
    attributes.flatMap((attribute) =>
      isOverride(attribute)
        ? []
        : asOverridden(compilation, attribute.type.symbol, attributeMarks(compilation, attribute)),
    );
  // `[OverrideAuthorization]` drops the filters of the levels around it, and leaves `[AllowAnonymous]`.
  const inner = (outer: readonly Mark[], attributes: readonly AttributeValue[]): Mark[] => [
    ...(attributes.some(isOverride) ? outer.filter(({ kind }) => kind !== 'requires') : outer),
    ...marksOf(attributes),
  ];
  const lower = `${path.toLowerCase()}/`;
  return accessOf([
    ...inner(inner(host.filters[framework], ofClass), action.attributes),
    ...hookMarks(compilation, type),
    ...(outsider ? [{ kind: 'may-require', by: [outsider] } as const] : []),
    ...host.gates.flatMap(({ under, marks }) => (lower.startsWith(under) || /^\/[{⟨]/.test(lower) ? marks : [])),
  ]);
}

export function isActionDeprecated({ controller, attributes }: Action): boolean {
  return isDeprecated(controller.machine.compilation, [...attributes, ...(controller.levels[0] ?? [])], []);
}

function isOverride({ is }: AttributeValue): boolean {
  return is('OverrideAuthorizationAttribute');
}

function hookMarks(compilation: Compilation, type: TypeSymbol): Mark[] {
  return methodsOf(compilation, type).flatMap(({ declaration, owner }): Mark[] => {
    if (!HOOK.test(declaration.name) || !declaration.modifiers.includes('override')) return [];
    // Any result that such a hook sets takes the place of the action.
    const mayRefuse =
      mayRefuseIn(compilation, declaration) || /\.Result\s*=(?!=)/.test(codeAt(compilation, declaration));
    return mayRefuse ? [{ kind: 'may-refuse', by: [`${owner.name}.${declaration.name}`] }] : [];
  });
}
