/** A constraint beside a template that turns away the requests which the route is for. */
import { attemptsOf, isPlainVerb, isReached, needsNoRequest } from '../../frameworks/classic/checks/attempts';
import type { Check, ClassicApplication, Entry } from '../../frameworks/classic/model';
import { describeRequest, segmentsOf } from '../../routing/request';
import { isRoutable } from '../../routing/shapes/shapes';
import { isUnsatisfiable } from '../../templates/constraints/solver';
import { parametersOf, type Parameter } from '../../templates/tree';
import { closestNames } from '../../text/spelling';
import type { Fix } from '../../text/span';
import { sourceEdit, type ValueEdit } from '../../text/traced';
import type { Finding } from '../rule';
import { classicExample, defineClassicRule } from './classic-rule';

export const blockingConstraint = defineClassicRule({
  id: 'blocking-constraint',
  severity: 'warning',
  summary: 'A constraint of a Web API 2 or MVC 5 route that turns away the requests which the route is for.',
  doc: 'A string constraint is a regex that the whole value must match, and it is also tested when the value is absent. The rule reports one that no segment passes (`/d+` for `\\d+`), one that does not compile, one on a name that the route does not have, and one that refuses the absence of an optional value. The last is reported only if an action is left without a URL.',
  example: classicExample(
    'webapi',
    'config.Routes.MapHttpRoute("Api", "api/{controller}/{id}", null, new { id = @"/d+" });',
    'public class AlbumsController : ApiController\n{\n    public string Get(int id) => "album";\n}',
    '/d',
    '\\d',
  ),
  *check(application) {
    for (const entry of application.entries) {
      if (entry.registration.kind !== 'pattern' || entry.route.guard || !isRoutable(entry.route)) continue;
      for (const check of entry.checks) {
        const finding = faultOf(application, entry, check);
        if (finding && check.beside) yield { at: check.beside.at, ...finding };
      }
    }
  },
});

function faultOf(application: ClassicApplication, entry: Entry, check: Check): Omit<Finding, 'at'> | undefined {
  const { name, constraint, beside } = check;
  if (constraint.throws) return { message: `${constraint.throws} Requests that reach it will fail with 500.` };
  const parameters = parametersOf(entry.route.template);
  const parameter = parameters.find((each) => each.name.toLowerCase() === name.toLowerCase());
  const refusesAbsence = (): boolean => check.passes(entry.defaults) === false;
  if (!parameter) {
    if (entry.route.template.errors.length > 0 || !refusesAbsence()) return undefined;
    const [meant] = closestNames(
      name,
      parameters.map((each) => each.name),
    );
    const hint = meant ? ` Was '${meant}' meant?` : '';
    return {
      message: `The template has no parameter '${name}', and the constraint refuses what the defaults give, so this route matches no request.${hint}`,
    };
  }
  if (
    isUnsatisfiable([constraint], parameter.isCatchAll) &&
    (!parameter.isOptional || refusesAbsence() || /\/[dws]/.test(beside?.regex?.value ?? ''))
  ) {
    const slashes = [...(beside?.regex?.value ?? '').matchAll(/\/(?=[dws.])/gi)];
    const edits = slashes.map(({ index }) => ({ start: index, end: index + 1, text: '\\' }));
    const why = isUnsatisfiable([constraint], true)
      ? 'No value passes this constraint'
      : "Only a value with '/' in it would pass, and a segment never holds one";
    return {
      message: `${why}, so no request with '${name}' matches this route.`,
      fixes: fixOf(check, "Write '\\' for '/'", edits),
    };
  }
  return entry.defaults.has(name.toLowerCase()) && refusesAbsence()
    ? lostShortUrl(application, entry, check, parameter)
    : undefined;
}

function lostShortUrl(
  application: ClassicApplication,
  entry: Entry,
  check: Check,
  parameter: Parameter,
): Omit<Finding, 'at'> | undefined {
  const index = entry.route.template.segments.findIndex(({ parts }) => parts.includes(parameter));
  const lost = application.routes
    .filter((route) => route.entry === entry && !needsNoRequest(application, route.action))
    .flatMap((route) => attemptsOf(application, route))
    .find(({ route: { action }, request, outcome }) => {
      const isOnlyWay = entry.targets.size === 1 || isPlainVerb(action) || !isReached(application, action);
      return (
        segmentsOf(request.url).length <= index &&
        outcome.routes.length === 0 &&
        outcome.kind === 'not-found' &&
        isOnlyWay
      );
    });
  if (!lost) return undefined;
  const { name, constraint, beside } = check;
  const fallback = entry.defaults.get(name.toLowerCase())?.text;
  const regex = beside?.regex?.value ?? '';
  const isRepeat = /^\^?(\\[dw]|\[[^\]]*\])\+\$?$/.test(regex);
  const edit = isRepeat
    ? { start: regex.lastIndexOf('+'), end: regex.lastIndexOf('+') + 1, text: '*' }
    : { start: regex.length, end: regex.length, text: '|' };
  return {
    message: `The constraint is also tested when '${name}' is left out, and ${fallback ? `the default '${fallback}'` : 'an empty value'} is not ${constraint.meaning}, so ${describeRequest(lost.request)} gets 404 and never reaches ${lost.route.handler.name}.`,
    witness: lost.request,
    fixes: fallback ? [] : fixOf(check, 'Accept an empty value too', [edit]),
  };
}

function fixOf({ beside }: Check, title: string, edits: readonly ValueEdit[]): Fix[] {
  const made = edits.map((edit) => beside?.regex && sourceEdit(beside.regex, edit));
  return made.length > 0 && made.every((edit) => edit !== undefined) ? [{ title, edits: made }] : [];
}
