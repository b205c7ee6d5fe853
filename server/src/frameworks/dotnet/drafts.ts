/** What a template that is still being typed will become, before any handler follows it. */
import { draftAt } from '../../languages/csharp/draft';
import type { HandlerParameter } from '../../routing/route';
import { parseAspNetTemplate } from '../../templates/aspnet/parser';
import type { Template } from '../../templates/tree';
import type { Position, SourceFile } from '../../text/span';
import { isValueTypeName, typeNameOf } from './binding/types';

export interface TemplateDraft {
  readonly template: Template;
  /** Those of a lambda that the unclosed string has swallowed. */
  readonly parameters: readonly (HandlerParameter & { readonly shape: 'simple' | 'unknown' })[];
  readonly tokens: readonly string[];
}

const ATTRIBUTE = /^(Route|RoutePrefix|Http(Get|Post|Put|Patch|Delete|Head|Options))$/;
const MAP_CALL = /^Map(Get|Post|Put|Patch|Delete|Methods|Group)$/;

export function templateDraftAt(file: SourceFile, position: Position): TemplateDraft | undefined {
  const draft = file.path.endsWith('.cs') ? draftAt(file, position) : undefined;
  if (!draft || !(ATTRIBUTE.test(draft.taker) || MAP_CALL.test(draft.taker))) return undefined;
  const hasTokens = ATTRIBUTE.test(draft.taker) && !/\busing\s+System\.Web\./.test(file.text);
  return {
    template: parseAspNetTemplate(draft.text),
    parameters: draft.parameters.map(({ name, nameAt, type, attributes }) => {
      const typeName = type ? typeNameOf(type) : 'string';
      return {
        name,
        at: nameAt,
        type: type?.name,
        source: attributes.length > 0 ? 'other' : 'inferred',
        isOptional: false,
        shape: isValueTypeName(typeName) || /^string$/i.test(typeName) ? 'simple' : 'unknown',
      };
    }),
    tokens: hasTokens ? ['controller', 'action'] : [],
  };
}
