/** A constraint name that the application never registers. */
import { resolveConstraint, type ConstraintTable } from '../../templates/constraints/constraint';
import { rewrite } from '../../templates/repairs';
import type { ConstraintUse, Repair } from '../../templates/tree';
import { closestNames } from '../../text/spelling';
import { defineRule, exampleOf } from '../rule';
import { constrainedParameters, findingAt, withFailure } from './findings';

/** Names of types that people try as constraints. Text needs none. */
const MEANT = new Map([
  ['string', ''],
  ['str', ''],
  ['text', ''],
  ['number', 'int'],
  ['uuid', 'guid'],
  ['int32', 'int'],
  ['int64', 'long'],
  ['date', 'datetime'],
]);

export const unknownConstraint = defineRule({
  id: 'unknown-constraint',
  severity: 'error',
  summary: 'A constraint name that the application never registers.',
  doc: 'The router cannot be built, so every request fails, not only those for this route. The rule is quiet when code that cannot be read fills the constraint map. Declare a constraint that a package registers under `constraints` in `routesense.json`.',
  example: exampleOf('Program.cs', 'app.MapGet("/orders/{id:integer}", (int id) => id);', 'integer', 'int'),
  *check(application) {
    for (const [checked, parameter] of constrainedParameters(application)) {
      for (const use of parameter.constraints) {
        if (resolveConstraint(checked.constraints, use)) continue;
        const message = withFailure(checked, `No constraint is named '${use.name}'.`, 'to this application');
        yield {
          ...findingAt(checked, use.nameRange, message, repairsOf(use, checked.constraints)),
          declarable: { section: 'constraints', name: use.name },
        };
      }
    }
  },
});

function repairsOf(use: ConstraintUse, { definitions }: ConstraintTable): Repair[] {
  const names = use.name.split(/\s*[,;|&]\s*|(?<=\w) +(?=\w)/);
  if (names.length > 1 && names.every((name) => definitions.has(name.toLowerCase())))
    return [rewrite(use.nameRange, names.join(':'), "Part the constraints with ':'")];
  if (definitions.has(/^(\w+)\([^()]+$/.exec(use.name)?.[1]?.toLowerCase() ?? ''))
    return [rewrite({ start: use.end, end: use.end }, ')', "Close the argument with ')'")];
  const meant = MEANT.get(use.name.toLowerCase());
  if (meant === '')
    return [
      rewrite({ start: use.start - 1, end: use.end }, '', `Remove ':${use.name}', since a parameter is text already`),
    ];
  const count = use.argument ? use.argument.text.split(',').length : 0;
  const fitting = [...definitions.values()].filter(
    ({ name, signatures }) => signatures.some(({ length }) => length === count) || (name === 'regex' && count > 0),
  );
  const candidates = fitting.map(({ name }) => name);
  return (meant ? [meant] : closestNames(use.name, candidates)).map((name) =>
    rewrite(use.nameRange, name, `Change to '${name}'`),
  );
}
