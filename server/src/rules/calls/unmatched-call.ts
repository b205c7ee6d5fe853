/** A client call that is meant for an application of the workspace, and that none of its handlers takes. */
import type { ClientCall, MeantRoute, UnmatchedCall } from '../../routing/calls/call';
import { takesAnyPath } from '../../routing/calls/fits';
import { segmentEdit } from '../../routing/calls/url-edits';
import { methodsText, type Route } from '../../routing/route';
import { encloses, type Fix, type Span } from '../../text/span';
import { UNKNOWN_MARKER } from '../../text/unknown';
import { defineRule, type Finding } from '../rule';

export const unmatchedCall = defineRule({
  id: 'unmatched-call',
  severity: 'warning',
  summary: 'A call, a form or a link whose URL no handler takes.',
  doc: `The server answers 404 or 405, or its fallback sends the start page to code that wants data. The finding names the route that was most likely meant, and its fix rewrites the URL. [Client calls](calls.md) says what is read, and how a call is known to be meant for an application of the workspace.

It stays quiet for a call to a third party, into a gap, or to a route that only a test maps, and where an unknown part of the URL could make it fit. The \`routesense.json\` nearest to the calling file sets its level.`,
  example: {
    faulty: {
      'Program.cs': 'app.MapGet("/api/orders/{id:int}", (int id) => id);',
      'orders.ts': 'export const order = (id: number) => fetch(`/api/order/${id}`);',
    },
    fixed: { 'orders.ts': 'export const order = (id: number) => fetch(`/api/orders/${id}`);' },
  },
  reports: 'unmatched-call',
  isSetByFile: true,
  check: (application, { file }) => application.faults('unmatched-call', file).map(findingOf),
});

const OUTCOMES: Readonly<Record<UnmatchedCall['outcome'], string>> = {
  'not-found': 'reaches no route, so it fails with 404',
  'method-not-allowed': 'reaches no route, so it fails with 405',
  fallback: 'reaches only the fallback, so it gets the start page',
};

function findingOf({ call, path, outcome, meant, fallback, witness }: UnmatchedCall): Finding {
  const request = [call.method, path.replace(UNKNOWN_MARKER, '{$1}')].filter(Boolean).join(' ');
  const { name, origin } = call.client;
  // What a page sends to its own origin goes to no third party.
  const isNamed = origin === 'unknown' && /^(?!fetch$)[\w$]+$/.test(name);
  const route = meant && `${methodsText(meant.route.methods)} ${meant.route.path}`;
  return {
    at: placeOf(call),
    message: `${request} ${fallback && !fallback.isFallback ? caughtBy(fallback) : OUTCOMES[outcome]}.${meant ? ` It is likely meant for ${route}, but ${meant.why}.` : ''}`,
    related: [
      ...(meant ? [{ at: meant.route.at, message: 'The route that it is likely meant for.' }] : []),
      ...(fallback ? [{ at: fallback.at, message: 'The fallback that takes it.' }] : []),
    ],
    witness,
    declarable: isNamed ? { section: 'clients', name } : undefined,
    fixes: meant && fixesOf(call, meant),
  };
}

function caughtBy(route: Route): string {
  return `reaches only the catch-all ${route.path}${takesAnyPath(route) ? ', so it gets the start page at best' : ''}`;
}

/** Where the path is spelt out, if a local variable takes it to the call. */
function placeOf({ at, builtAt, url }: ClientCall): Span {
  const isSpeltAt = (span: Span): boolean => url.pieces.some(({ literal }) => literal && encloses(span, literal.at));
  if (isSpeltAt(at)) return at;
  return builtAt && isSpeltAt(builtAt) ? builtAt : at;
}

/** A constant that other calls may share is left alone. */
function fixesOf(call: ClientCall, { change, route }: MeantRoute): Fix[] {
  const edit = change && segmentEdit(call.url, change);
  const isOwn = edit && [call.at, call.builtAt].some((span) => span && encloses(span, edit.at));
  return isOwn ? [{ title: `Change the URL to reach ${route.path}`, edits: [edit] }] : [];
}
