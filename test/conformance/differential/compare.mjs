// Compares what RouteSense says of one table with what the real router did.

const TIE_RULES = ['ambiguous-route', 'unlikely-ambiguity'];
const FATAL_RULES = ['invalid-template', 'unknown-token', 'unknown-constraint', 'invalid-constraint'];

/** `answers` are for `truth.requests`, which end with the witnesses of `diagnostics`. Adds to `counts`. */
export function* differencesOf({ truth, answers, diagnostics }, counts) {
  const fatal = diagnostics.find(({ rule }) => FATAL_RULES.includes(rule));
  if (truth.startupError) {
    counts.rejectedTables++;
    if (!fatal) yield `no finding, but the application fails: ${truth.startupError}`;
    return;
  }
  // A regex that does not compile fails only the requests that reach it.
  if (fatal && !fatal.message.includes('does not compile'))
    return yield `the application starts, but: ${fatal.message}`;
  for (const [index, real] of truth.requests.entries())
    yield* requestDifferences(real, answers[index], diagnostics, counts);
  const witnessed = diagnostics.filter(({ witness }) => witness);
  for (const [index, { rule, line, related }] of witnessed.entries()) {
    const real = truth.requests.at(index - witnessed.length);
    counts.witnesses++;
    const isConfirmed = TIE_RULES.includes(rule) ? real.outcome === 'ambiguous' : lineOf(real) === related[0].line;
    if (!isConfirmed) yield `${labelOf(real)} is no witness of ${rule} in line ${line}: ${realText(real)}`;
  }
}

function* requestDifferences(real, answer, diagnostics, counts) {
  counts.requests++;
  const isReported = (rule, line) => diagnostics.some((found) => found.rule === rule && found.line === line);
  if (answer.outcome === 'unknown') counts.undecided++;
  else if (answerText(answer) !== realText(real))
    yield `${labelOf(real)}: ${realText(real)}, not ${answerText(answer)}`;
  if (real.outcome === 'ambiguous') {
    counts.ambiguities++;
    const unreported = answer.routes.filter(({ line }) => !TIE_RULES.some((rule) => isReported(rule, line)));
    if (unreported.length > 0) yield `${labelOf(real)} is ambiguous, with no finding in line ${unreported[0].line}`;
  }
  if (isReported('unreachable-route', lineOf(real)))
    yield `${labelOf(real)} reaches line ${lineOf(real)}, reported as unreachable`;
}

function lineOf({ outcome, body }) {
  return outcome === 'matched' ? Number(body) : undefined;
}

function realText(real) {
  return real.outcome === 'matched' ? `line ${lineOf(real)} ${valuesText(real.values)}` : real.outcome;
}

function answerText({ outcome, routes, values }) {
  return outcome === 'matched' ? `line ${routes[0].line} ${valuesText(values)}` : outcome;
}

function valuesText(values) {
  const own = Object.entries(values).filter(([name, value]) => value && !['controller', 'action'].includes(name));
  return JSON.stringify(Object.fromEntries(own.sort()));
}

/** As a line of a .cases file. */
export function labelOf({ method, url, headers = {} }) {
  return [`${method} ${url}`, ...Object.entries(headers).map((pair) => pair.join(': '))].join(' | ');
}
