/** Where an application's start-up code may add routes out of sight. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { spanIn } from '../../languages/typescript/evaluation/scope';
import { GLOBALS, force, type Call, type Held } from '../../languages/typescript/evaluation/values';
import { walk } from '../../languages/typescript/walk';
import { ANY_PATH, pathsUnder, type Gap } from '../../routing/gap';
import { spanKey } from '../../text/span';
import { hasUnknown } from '../../text/unknown';
import { calleeName } from '../node/entry-points';
import { reachTemplate } from '../node/server/reach';
import { HANDS_ON } from './mentions';
import { originOf, VERB } from './stacks';

/** Packages that are given an application only to serve it, watch it or set it up. */
const HOSTS =
  /^(node:)?(https?|http2|util|cluster)$|^(spdy|socket\.io|ws|supertest|serverless-http|firebase-functions|nunjucks|stoppable|express-list-\w+|express-ws|@sentry\/.*|@\w+\/serverless-express|aws-serverless-express|greenlock-express)$/;
const SERVER_NAME = /^(app|\w*[rR]outer)$/;

/** `routers` are the calls that made the application and its routers. */
export function outsideGaps(machine: Machine, routers: ReadonlySet<Call>): Gap[] {
  const isRouter = (held: Held): boolean => held.kind === 'external' && routers.has(originOf(held) as Call);
  const holdsRouter = (held: Held): boolean =>
    isRouter(held) || (held.kind === 'object' && [...held.properties.values()].some(isRouter));
  const handed = machine.calls.flatMap((call): Gap[] => {
    const {
      callee: { module, name, parent },
      at,
    } = call;
    if (module === GLOBALS) {
      const message = 'A module is loaded by a computed name, and may add routes.';
      return loadsUnknownRoutes(machine, call)
        ? [{ kind: 'unread-code', at, subject: name, message, reach: { paths: [ANY_PATH] } }]
        : [];
    }
    if (originOf(parent) || HOSTS.test(module) || !call.arguments.some(holdsRouter)) return [];
    const message = `${module} is given the application, and may add routes to it.`;
    const paths = [/apollo|graphql/.test(module) ? '/graphql' : ANY_PATH];
    return [{ kind: 'package', at, subject: module, message, reach: { paths } }];
  });
  const evaluated = new Set(machine.calls.map(({ at }) => spanKey(at)));
  const files = new Set([...routers].map(({ at }) => at.file));
  return [...handed, ...[...files].flatMap((file) => unreachedGaps(machine, file, evaluated))];
}

/** `require(file)(app)`. One that is given to `use` leaves a gap under its own path. */
function loadsUnknownRoutes(machine: Machine, { callee, arguments: given, at }: Call): boolean {
  if (!/^(require|import)$/.test(callee.name)) return false;
  const name = force(given[0]);
  if (name.kind === 'string' && !hasUnknown(name.text.value)) return false;
  return HANDS_ON.test(machine.modules.scopeOf(at.file)?.file.text.slice(at.end, at.end + 200) ?? '');
}

/** `app.get('/a', …)` in code that was not seen to run, or on an `app` that was lost on the way. */
function unreachedGaps(machine: Machine, path: string, evaluated: ReadonlySet<string>): Gap[] {
  const scope = machine.modules.scopeOf(path);
  const gaps: Gap[] = [];
  walk(scope?.file.statements ?? [], (node) => {
    if (!scope || node.kind !== 'call' || node.callee.kind !== 'member' || node.arguments.length < 2) return;
    const [verb = '', owner = '', [first]] = [calleeName(node.callee), calleeName(node.callee.object), node.arguments];
    const at = spanIn(scope, node);
    if (
      first?.kind !== 'string' ||
      !(verb === 'use' || VERB.test(verb)) ||
      !SERVER_NAME.test(owner) ||
      evaluated.has(spanKey(at))
    )
      return;
    const own = reachTemplate(first.text.value);
    const template = `${owner === 'app' ? '' : '/{**prefix}'}${verb === 'use' ? pathsUnder(own) : own}`;
    const subject = `${owner}.${verb} ${first.text.value}`;
    gaps.push({
      kind: 'unread-code',
      at,
      subject,
      message: `Start-up code was not seen to reach ${subject}.`,
      reach: { paths: [template] },
    });
  });
  return gaps;
}
