/** Turns places and repairs in a template's value into places and fixes in the source. */
import type { Application, CheckedTemplate } from '../../routing/application';
import { isRejected, parametersOf, type Parameter, type Repair, type TemplateError } from '../../templates/tree';
import { remember } from '../../text/keyed';
import { encloses, type Fix, type Range } from '../../text/span';
import { isHalfTyped, sourceEdit, spanOf } from '../../text/traced';
import type { Finding } from '../rule';

const constrained = new WeakMap<Application['templates'], readonly [CheckedTemplate, Parameter][]>();

export function findingAt(
  { template, written }: CheckedTemplate,
  range: Range,
  message: string,
  repairs: readonly Repair[] = [],
): Finding {
  const at = spanOf(template.text, range) ?? written.at;
  const fixes = repairs.flatMap(({ title, edits }): Fix[] => {
    const made = edits.map((edit) => sourceEdit(template.text, edit));
    return made.every((edit) => edit !== undefined) ? [{ title, edits: made }] : [];
  });
  return {
    at,
    message,
    fixes,
    related: encloses(written.at, at)
      ? []
      : [{ at: written.at, message: `Part of the route '${template.text.value}'` }],
  };
}

/** The errors of one kind that the parsers found. A string that is still being typed has none. */
export function* parserErrors(
  { templates }: Application,
  kind: TemplateError['kind'],
): Generator<[CheckedTemplate, TemplateError]> {
  for (const checked of templates) {
    for (const error of checked.template.errors)
      if (error.kind === kind && !isHalfTyped(checked.template.text)) yield [checked, error];
  }
}

export function* parserFindings(
  application: Application,
  kind: TemplateError['kind'],
  consequence: string = '',
): Generator<Finding> {
  for (const [checked, error] of parserErrors(application, kind))
    yield findingAt(checked, error, error.message + consequence, error.repairs);
}

/** The parameters that have constraints, in templates that parse. */
export function constrainedParameters({ templates }: Application): readonly [CheckedTemplate, Parameter][] {
  return remember(constrained, templates, () =>
    templates
      .filter(({ template }) => template.text.value.includes(':') || template.syntax.parameterStyle !== 'braces')
      .filter(({ template }) => !isRejected(template) && !isHalfTyped(template.text))
      .flatMap((checked) =>
        parametersOf(checked.template)
          .filter(({ constraints }) => constraints.length > 0)
          .map((parameter): [CheckedTemplate, Parameter] => [checked, parameter]),
      ),
  );
}

/** Adds which requests a faulty constraint breaks, where the framework is known. */
export function withFailure({ constraints }: CheckedTemplate, cause: string, requests: string): string {
  return constraints.isAssumed ? cause : `${cause} Requests ${requests} will fail with 500.`;
}
