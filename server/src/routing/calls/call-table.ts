/** The calls of a workspace, held against its applications. Each client and each call is judged when it is first asked for. */
import { groupBy, once, remember } from '../../text/keyed';
import { spanKey } from '../../text/span';
import type { Application } from '../application';
import { gapServing } from '../gap';
import type { Route } from '../route';
import { addresseeOf, asReceived, urlOf, type Addressee, type Ports } from './addressees';
import type { ClientCall } from './call';
import { targetsAmong } from './call-targets';
import { fitsOf, takes, takesAnyPath, type Fit } from './fits';
import { mayLand, unmatchedCall, type Loss } from './unmatched';

export class CallTable {
  private readonly addressees = new Map<string, Addressee>();
  private readonly targets = new Map<ClientCall, readonly Fit[]>();
  private readonly faults = new Map<ClientCall, Loss | undefined>();
  private readonly byClient = once(() => groupBy(this.calls, clientKeyOf));
  private readonly byPlace = once(() => groupBy(this.calls, ({ at }) => spanKey(at)));
  private readonly byFittingRoute = once(() => {
    const pairs = this.calls.flatMap((call) => this.fitsOf(call).map(({ shape }) => ({ call, route: shape.route })));
    return groupBy(pairs, ({ route }) => route);
  });

  constructor(
    readonly calls: readonly ClientCall[],
    readonly applications: readonly Application[],
    private readonly portsOf: Ports,
  ) {}

  addresseeOf(call: ClientCall): Addressee {
    const key = clientKeyOf(call);
    return remember(this.addressees, key, () =>
      addresseeOf(this.byClient().get(key) ?? [call], this.applications, this.portsOf),
    );
  }

  /** In the likeliest application that has a route for it. Only its owner's fallback counts. */
  targetsOf(call: ClientCall): readonly Fit[] {
    return remember(this.targets, call, () => {
      const { owners, reading } = this.addresseeOf(call);
      const url = asReceived(urlOf(call), reading);
      const fits = groupBy(this.fitsOf(call), ({ application }) => application);
      const rankOf = (application: Application): number => owners.indexOf(application) + 1 || Infinity;
      const ranked = [...fits].sort(([a], [b]) => rankOf(a) - rankOf(b) || 0);
      const found = ranked.map(([, own]) => targetsAmong(own, call.method, url)).filter((own) => own.length > 0);
      const isPlain = (fit: Fit): boolean => !takesAnyPath(fit.shape.route) && !fit.isGuess;
      const best = found.find((own) => own.some(isPlain)) ?? found[0] ?? [];
      // Of a base that the other calls have shown, it is still told that it is a base.
      const added = url.segments.length - urlOf(call).segments.length + (reading?.dropped ?? 0);
      return best.map((fit) =>
        added > 0 ? { ...fit, skipped: fit.skipped + added, texts: fit.texts.slice(added) } : fit,
      );
    });
  }

  /** Without asking the router, which only chooses among the routes that fit. */
  reachesHandler(call: ClientCall): boolean {
    const isPlain = ({ shape, literals, skipped }: Fit): boolean =>
      (literals > 0 || skipped === 0) && takes(shape.route, call.method);
    return this.fitsOf(call).some(isPlain) && mayLand(call, this.addresseeOf(call));
  }

  /** The targets that give the call what it wants. */
  handlersOf(call: ClientCall): readonly Fit[] {
    return this.targetsOf(call).filter(({ shape }) => call.wants === 'page' || !takesAnyPath(shape.route));
  }

  callsTo(route: Route): ClientCall[] {
    const fitting = new Set(
      this.byFittingRoute()
        .get(route)
        ?.map(({ call }) => call),
    );
    return [...fitting].filter((call) => this.handlersOf(call).some(({ shape }) => shape.route === route));
  }

  faultOf(call: ClientCall): Loss | undefined {
    return remember(this.faults, call, () => {
      const lands = (each: ClientCall): boolean => mayLand(each, this.addresseeOf(each));
      if (this.addresseeOf(call).trust === 'none' || lands(call)) return undefined;
      // Of the URLs that a wrapper may make of the same strings, one is enough.
      const landing = (this.byPlace().get(spanKey(call.at)) ?? []).filter((other) => other !== call && lands(other));
      const isCovered = call.spelling.every((key) => landing.some(({ spelling }) => spelling.includes(key)));
      return isCovered && landing.length > 0 ? undefined : unmatchedCall(call, this.addresseeOf(call));
    });
  }

  /** A gateway, whose routes are a gap, hands a call on to the other applications. */
  private fitsOf(call: ClientCall): Fit[] {
    const { applications, owners, reading, trust } = this.addresseeOf(call);
    const url = asReceived(urlOf(call), reading);
    const request = { method: call.method ?? 'GET', url: `/${url.segments.join('/')}` };
    const isHandedOn = trust === 'named' && owners.some((each) => gapServing(each.gaps(), request));
    return (isHandedOn ? this.applications : applications).flatMap((application) =>
      fitsOf(application, url).filter(
        ({ shape }) => !takesAnyPath(shape.route) || (call.client.origin === 'page' && application === owners[0]),
      ),
    );
  }
}

function clientKeyOf(call: ClientCall): string {
  const { host = '', hasBase } = urlOf(call);
  return `${call.client.key} ${call.client.origin} ${host} ${hasBase} ${call.test !== undefined}`;
}
