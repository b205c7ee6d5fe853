/** How MVC chooses an action: by name, by its selectors, then by rank. Parameters play no part. */
import type { Compilation } from '../../../languages/csharp/compilation';
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import { queryOf, type Request } from '../../../routing/request';
import { ANY_METHOD } from '../../../routing/route';
import { hasAttribute } from '../controllers/actions';
import type { Action } from '../controllers/controller';
import { actionNameOf, byRank, isNamed, narrow, type Candidate, type Choice, type Steps } from './choice';
import { selectorVerdict } from './custom-code';

/** Attributes of the framework that take no part in the choice. One from a package may be a selector. */
const PLAIN_ATTRIBUTE =
  /^(Http[A-Z]\w+|AcceptVerbs|ActionName|Route\w*|Validate\w+|Allow\w+|Authorize|OutputCache|ChildActionOnly|HandleError|RequireHttps|Obsolete|Suppress\w+|(No)?AsyncTimeout|Override\w+|Description|DisplayName|\w*Filter|)Attribute$/;

export function chooseMvcAction(
  compilation: Compilation,
  all: readonly Candidate[],
  request: Request,
  steps: Steps,
): Choice {
  const method = overriddenMethod(request);
  const doubts = new Map<Action, string>();
  const passAll = (action: Action, selectors: readonly AttributeValue[], name?: string): boolean =>
    selectors.every((selector) => {
      const verdict = selectorVerdict(compilation, selector.object(), request, name);
      if (verdict === undefined) doubts.set(action, `the selector [${selector.syntax.type.name}]`);
      return verdict !== false;
    });
  const named = narrow(
    all,
    ({ route: { action }, match }) => {
      const name = actionNameOf(match) ?? action.name;
      const isFree = action.nameSelectors.length > 0 && !hasAttribute(action, 'ActionName');
      return (isFree || isNamed(action, name)) && passAll(action, action.nameSelectors, name);
    },
    steps,
    (left, [dropped]) => `The action name '${dropped && actionNameOf(dropped.match)}' leaves ${left}.`,
  );
  const valid = narrow(
    named,
    ({ route: { action } }) =>
      (action.methods.includes(method) || action.methods.includes(ANY_METHOD)) && passAll(action, action.selectors),
    steps,
    (left) => `The method ${method} and the actions' selectors leave ${left}.`,
  );
  const isSelective = ({ route: { action } }: Candidate): boolean =>
    action.verbAttributes.length + action.selectors.length > 0;
  const preferred = valid.some(isSelective)
    ? narrow(
        valid,
        isSelective,
        steps,
        (left) => `An action with a verb attribute or a selector wins over one without, which leaves ${left}.`,
      )
    : valid;
  const best = byRank(preferred, steps);
  const [doubt] = valid.flatMap(({ route: { action } }) => {
    const unseen =
      valid.length > 1 ? action.attributes.find(({ externalName }) => !PLAIN_ATTRIBUTE.test(externalName)) : undefined;
    if (action.verbSource === 'unknown') return 'HTTP methods that cannot be read';
    return (
      doubts.get(action) ?? (unseen && best.length > 1 ? `whether [${unseen.syntax.type.name}] is a selector` : [])
    );
  });
  if (doubt)
    return { kind: 'unknown', candidates: [...new Set([...best, ...valid])], reason: `It depends on ${doubt}.` };
  if (best.length > 1)
    return { kind: 'ambiguous', candidates: best, reason: 'The request is ambiguous between these action methods.' };
  return best.length === 1
    ? { kind: 'matched', candidates: best }
    : { kind: 'not-found', candidates: [], reason: 'No public action method was found for the request.' };
}

/** A POST may ask to be taken for any method but GET. */
function overriddenMethod({ method, headers, url }: Request): string {
  if (method !== 'POST') return method;
  const asked =
    headers['x-http-method-override'] ?? (url.includes('?') ? queryOf(url).get('X-HTTP-Method-Override') : null);
  return asked && asked.toUpperCase() !== 'GET' ? asked.toUpperCase() : method;
}
