/** Joins `[RouteArea]`, `[RoutePrefix]` and `[Route]`. The frameworks put a slash between them and tidy nothing. */
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { isNull } from '../../../languages/csharp/evaluation/values';
import { lastName, placeOf } from '../../../languages/csharp/syntax';
import type { WrittenTemplate } from '../../../routing/route';
import { removable } from '../../../templates/repairs';
import type { TemplateError } from '../../../templates/tree';
import { derivedText, slice, type Traced } from '../../../text/traced';
import type { Controller } from '../controllers/controller';
import { isHeeded } from '../controllers/shared-names';
import type { StartUpContext } from '../model';
import { joinSegments } from './entry-route';
import type { Provider } from './provider';

export interface Prefixes {
  /** Outermost first. */
  readonly written: readonly WrittenTemplate[];
  readonly area?: string;
  readonly unresolved?: string;
}

export interface Joined {
  readonly text: Traced;
  readonly written: readonly WrittenTemplate[];
  /** The parser's errors, with a slash at a seam put down to the string that has it. `whole` ends with `text`. */
  errors(whole: Traced, found: readonly TemplateError[]): readonly TemplateError[];
}

export function isPrefixAttribute({ is }: AttributeValue): boolean {
  return is('RoutePrefixAttribute') || is('IRoutePrefix');
}

export function prefixesOf({ declarations }: StartUpContext, controller: Controller, provider: Provider): Prefixes {
  const { framework, levels, namespace, machine } = controller;
  const heeded = (attributes: readonly AttributeValue[]): AttributeValue[] =>
    attributes.filter((attribute) => isHeeded(machine.compilation, framework, attribute));
  const attribute = heeded(provider.inheritsPrefix ? levels.flat() : (levels[0] ?? [])).find(isPrefixAttribute);
  const own = attribute && templateOf(machine, attribute, 'Prefix', true);
  const { prefix, unresolved } = provider.prefixOf(controller, own);
  const at = controller.type.parts[0].nameAt;
  const declared = declarations.prefix
    ? [{ text: derivedText(declarations.prefix.replace(/^\/|\/$/g, '')), at, isPrefix: true }]
    : [];
  const area = framework === 'mvc5' ? levels.flat().find(({ is }) => is('RouteAreaAttribute')) : undefined;
  const areaName = area && templateOf(machine, area, 'AreaName', true);
  const areaPrefix = area?.property('AreaPrefix') ? templateOf(machine, area, 'AreaPrefix', true) : areaName;
  return {
    written: [...declared, ...(areaPrefix ? [areaPrefix] : []), ...(prefix ? [prefix] : [])],
    area: areaName && (areaName.text.value || lastName(namespace)),
    unresolved,
  };
}

/** From a property of this name, or else from the constructor's first argument. */
export function templateOf(
  machine: Machine,
  attribute: AttributeValue,
  property: string,
  isPrefix: boolean,
): WrittenTemplate {
  const given = attribute.property(property) ?? attribute.baseArguments()[0];
  if (!given || isNull(given.value)) return { text: derivedText(''), at: placeOf(attribute.at), isPrefix };
  const at = attribute.type.symbol ? (attribute.syntax.arguments[0]?.value ?? attribute.at) : given.at;
  return { text: machine.textOf(given.value, given.at), at: placeOf(at), isPrefix };
}

export function joinPrefixes({ written: prefixes }: Prefixes, own: WrittenTemplate): Joined {
  if (own.text.value.startsWith('~/')) return { text: slice(own.text, 2), written: [own], errors: (_, found) => found };
  const written = [...prefixes, own];
  const parts = written.filter(({ text }) => text.value !== '');
  const text = parts.length > 0 ? joinSegments(parts.map((part) => part.text)) : own.text;
  const errors = (whole: Traced, found: readonly TemplateError[]): readonly TemplateError[] => {
    let end = whole.value.length - text.value.length - 1;
    const closing = parts.flatMap(({ text: { value }, isPrefix }) => {
      end += value.length + 1;
      return isPrefix && value.endsWith('/')
        ? [removable(end - 1, end, "A prefix cannot end with '/'.", "Remove '/'")]
        : [];
    });
    return closing.length > 0 ? closing : found;
  };
  return { text, written, errors };
}
