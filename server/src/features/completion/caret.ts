/** The template that the cursor stands in, with all that completion must know about it. */
import { templateDraftAt } from '../../frameworks/dotnet/drafts';
import type { CheckedTemplate } from '../../routing/application';
import type { Receiver } from '../../routing/binding';
import type { HandlerParameter } from '../../routing/route';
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

/** It has a shape where values bind by name and type. */
export type Taker = HandlerParameter & Partial<Pick<Receiver, 'shape'>>;

interface Surroundings {
  /** The string as written: its tokens are not replaced. */
  readonly text: Traced;
  readonly syntax: Syntax;
  /** The full routes that the string is part of, and their handlers. */
  readonly templates: readonly Template[];
  readonly handlers: readonly { readonly name: string; readonly parameters: readonly Taker[] }[];
  readonly vocabularies: readonly Pick<CheckedTemplate, 'constraints' | 'tokens'>[];
}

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
  const handlers = [...new Set(uses.flatMap(({ route }) => route?.handler ?? []))].map(
    ({ name, parameters, binding }) => ({ name, parameters: binding?.parameters ?? parameters }),
  );
  const vocabularies = uses.flatMap(({ checked, application }) => checked ?? application.templates[0] ?? []);
  return { text, syntax, templates, handlers, vocabularies };
}

/** An attribute or call whose handler is still to come. It gets the constraints of the application around it. */
function ofDraft(workspace: Workspace, position: Position): Surroundings | undefined {
  const { file } = position;
  const draft = templateDraftAt({ path: file, text: workspace.lines(file).text }, position);
  if (!draft) return undefined;
  const { template, parameters, tokens } = draft;
  const neighbour = workspace.applications
    .all()
    .flatMap(({ folder, templates }) => (isWithin(folder, file) ? templates.slice(0, 1) : []))
    .find(({ template }) => template.syntax.hasConstraints);
  return {
    text: template.text,
    syntax: template.syntax,
    templates: [template],
    handlers: [{ name: 'the handler', parameters }],
    vocabularies: [
      {
        constraints: neighbour?.constraints ?? constraintTable(BUILT_IN_CONSTRAINTS),
        tokens: new Map(tokens.map((name) => [name, name])),
      },
    ],
  };
}
