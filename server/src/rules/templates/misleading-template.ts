/** A template that is valid, but does not match what it seems to. */
import type { CheckedTemplate } from '../../routing/application';
import { ASPNET_SYNTAX } from '../../templates/aspnet/parser';
import { isUsable, resolveConstraint } from '../../templates/constraints/constraint';
import { implies } from '../../templates/constraints/solver';
import { regexConstraint } from '../../templates/regex/constraint';
import { rewrite } from '../../templates/repairs';
import { isRejected, soleParameter, type ConstraintUse } from '../../templates/tree';
import type { Range } from '../../text/span';
import { slice } from '../../text/traced';
import { defineRule, exampleOf, type Finding } from '../rule';
import { constrainedParameters, findingAt, parserFindings } from './findings';

const OVER_ESCAPES = [
  {
    doubled: /\[\[(?=.*\]\])|(?<=\[\[.*)\]\]/g,
    letter: '\\]',
    message:
      "Brackets are doubled only in attribute routes. Here the regex asks for a real ']', so requests get a 404.",
    title: 'Write single brackets',
  },
  {
    doubled: /\\\\(?=[dwsp.-])/gi,
    letter: '\\\\',
    message: 'The backslash is doubled, so the regex asks for a real one, and requests get a 404.',
    title: 'Write single backslashes',
  },
];

export const misleadingTemplate = defineRule({
  id: 'misleading-template',
  severity: 'warning',
  summary: 'A valid template that does not match what it seems to.',
  doc: 'The application starts, but the requests that were meant for the route get a 404 or reach it wrongly. It finds a catch-all in the prefix of a group, an optional parameter before a required segment, a space at the edge of a segment, `%20`, a backslash, `#`, `..`, and a regex whose brackets or backslashes are doubled where they should not be.',
  example: exampleOf(
    'Program.cs',
    'var files = app.MapGroup("/files/{**path}");\nfiles.MapGet("/meta", (string path) => path);',
    '**',
    '',
  ),
  *check(application) {
    yield* parserFindings(application, 'misleading');
    for (const checked of application.templates) yield* earlyOptionals(checked);
    for (const [checked, { constraints }] of constrainedParameters(application))
      for (const use of constraints) yield* overEscaped(checked, use);
  },
});

/** A prefix that ends in an optional value serves the routes that add nothing to it, so one string must hold both. */
function* earlyOptionals(checked: CheckedTemplate): Generator<Finding> {
  const { template } = checked;
  if (template.syntax !== ASPNET_SYNTAX || !template.text.value.includes('?}/') || isRejected(template)) return;
  const literalOf = ({ start }: Range): unknown => slice(template.text, start, start + 1).pieces[0]?.literal;
  for (const [index, segment] of template.segments.entries()) {
    const parameter = soleParameter(segment);
    const required = template.segments.slice(index + 1).find((later) => !soleParameter(later));
    if (!parameter?.isOptional || parameter.isCatchAll || !required || literalOf(required) !== literalOf(segment))
      continue;
    const mark = { start: parameter.end - 2, end: parameter.end - 1 };
    const message = `'${parameter.name}' can never be left out, since a required segment follows it. Only the end of a path can be optional.`;
    yield findingAt(checked, mark, message, [rewrite(mark, '', "Remove '?'")]);
  }
}

/** Escapes that another kind of string needs, and that here make the regex ask for a bracket or a backslash. */
function* overEscaped(checked: CheckedTemplate, use: ConstraintUse): Generator<Finding> {
  const { argument } = use;
  if (!argument || use.name.toLowerCase() !== 'regex') return;
  for (const { doubled, letter, message, title } of OVER_ESCAPES) {
    const found = [...checked.template.text.value.slice(argument.start, argument.end).matchAll(doubled)];
    const resolved = found.length > 0 ? resolveConstraint(checked.constraints, use) : undefined;
    if (!isUsable(resolved) || !implies([resolved], [regexConstraint(letter)])) continue;
    const edits = found.map(({ index }) => ({
      start: argument.start + index,
      end: argument.start + index + 1,
      text: '',
    }));
    yield findingAt(checked, argument, message, [{ title, edits }]);
  }
}
