/** The template that the cursor stands in, with all that completion must know about it. */
import { draftAt } from '../../languages/csharp/draft';
import type { CheckedTemplate } from '../../routing/application';
import type { Handler, HandlerParameter } from '../../routing/route';
import { ASPNET_SYNTAX, parseAspNetTemplate } from '../../templates/aspnet/parser';
import { BUILT_IN_CONSTRAINTS } from '../../templates/constraints/built-in';
import { constraintTable } from '../../templates/constraints/constraint';
import type { Syntax, Template } from '../../templates/tree';
import { isWithin } from '../../text/paths';
import type { Position } from '../../text/span';
import { valueOffsetAt, type Traced } from '../../text/traced';
import type { Workspace } from '../../workspace/workspace';
import { templateUsesAt } from '../templates/template-uses';
import { typingBetween, type Typing } from './typing';

export interface Caret extends Surroundings {
  /** In the value of `text`. */
  readonly offset: number;
  readonly typing: Typing;
}

interface Surroundings {
  /** The string as written: its tokens are not replaced. */
  readonly text: Traced;
  readonly syntax: Syntax;
  /** The full routes that the string is part of, and their handlers. */
  readonly templates: readonly Template[];
  readonly handlers: readonly Pick<Handler, 'name' | 'parameters'>[];
  readonly vocabularies: readonly Pick<CheckedTemplate, 'constraints' | 'tokens'>[];
}

const ATTRIBUTE = /^(Route|RoutePrefix|Http(Get|Post|Put|Patch|Delete|Head|Options))$/;
const MAP_CALL = /^Map(Get|Post|Put|Patch|Delete|Methods|Group)$/;

export function caretAt(workspace: Workspace, position: Position): Caret | undefined {
  const found = ofRoutes(workspace, position) ?? ofDraft(workspace, position);
  const offset = found && valueOffsetAt(found.text, position);
  if (!found || offset === undefined) return undefined;
  const { value } = found.text;
  return { ...found, offset, typing: typingBetween(value.slice(0, offset), value.slice(offset), found.syntax) };
}

function ofRoutes(workspace: Workspace, position: Position): Surroundings | undefined {
  const uses = templateUsesAt(workspace, position);
  const text = uses.find(({ written }) => written)?.written?.text;
  const templates = uses.flatMap(({ route, checked }) => (route ?? checked)?.template ?? []);
  const syntax = templates[0]?.syntax;
  if (!text || !syntax) return undefined;
  const handlers = [...new Set(uses.flatMap(({ route }) => route?.handler ?? []))];
  const vocabularies = uses.flatMap(({ checked, application }) => checked ?? application.templates[0] ?? []);
  return { text, syntax, templates, handlers, vocabularies };
}

/** A C# attribute or call whose handler is still to come. It gets the constraints of the application around it. */
function ofDraft(workspace: Workspace, position: Position): Surroundings | undefined {
  const { file } = position;
  const draft = file.endsWith('.cs') ? draftAt({ path: file, text: workspace.lines(file).text }, position) : undefined;
  if (!draft || !(ATTRIBUTE.test(draft.taker) || MAP_CALL.test(draft.taker))) return undefined;
  const neighbour = workspace.applications
    .all()
    .flatMap(({ folder, templates }) => (isWithin(folder, file) ? templates.slice(0, 1) : []))
    .find(({ template }) => template.syntax.hasConstraints);
  const parameters = draft.parameters.map(({ name, nameAt, type, attributes }): HandlerParameter => ({
    name,
    at: nameAt,
    type: type?.name,
    source: attributes.length > 0 ? 'other' : 'inferred',
    isOptional: false,
  }));
  const hasTokens = ATTRIBUTE.test(draft.taker) && !/\busing\s+System\.Web\./.test(workspace.lines(file).text);
  return {
    text: draft.text,
    syntax: ASPNET_SYNTAX,
    templates: [parseAspNetTemplate(draft.text)],
    handlers: [{ name: 'the handler', parameters }],
    vocabularies: [
      {
        constraints: neighbour?.constraints ?? constraintTable(BUILT_IN_CONSTRAINTS),
        tokens: new Map(hasTokens ? ['controller', 'action'].map((name) => [name, name]) : []),
      },
    ],
  };
}
