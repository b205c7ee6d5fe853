/** Narrows endpoints by the request's content type. */
import type { Request } from '../../../routing/request';
import { remember } from '../../../text/keyed';
import { isApiController } from '../../dotnet/binding/binders';
import { BODY } from '../../dotnet/binding/markers';
import type { CoreContext, CoreRoute } from '../model';

const ANY_TYPE = '*/*';
const JSON_TYPES = ['application/json'];
const FILE_TYPES = ['multipart/form-data'];
const FORM_TYPES = [...FILE_TYPES, 'application/x-www-form-urlencoded'];
const SERVICE = /(Service|Context|Db|Repository|Client|Handler|Store|Manager|Provider|Factory)$/;

export class ContentTypes {
  private readonly inferred = new Map<CoreRoute, readonly string[]>();

  constructor(private readonly context?: CoreContext) {}

  /** Empty where it takes any. */
  of(route: CoreRoute): readonly string[] {
    return route.contentTypes.length > 0 ? route.contentTypes : remember(this.inferred, route, () => this.infer(route));
  }

  /** Whether its parameters make it take a form, which parts it from a route that takes JSON. */
  impliesForm(route: CoreRoute): boolean {
    return route.contentTypes.length === 0 && this.of(route).includes('multipart/form-data');
  }

  /**
   * The narrowest type that fits is chosen, and with it each endpoint that takes all of that type. Without a content
   * type, endpoints that take any are preferred; if there is none, all stay.
   */
  narrow(routes: readonly CoreRoute[], { headers }: Request): readonly CoreRoute[] {
    const sent = headers['content-type'];
    if (!sent && routes.length < 2) return routes;
    const typesOf = (route: CoreRoute): readonly string[] => (this.of(route).length > 0 ? this.of(route) : [ANY_TYPE]);
    const fitting = sent ? routes.flatMap(typesOf).filter((type) => isWithin(sent, type)) : [];
    const [chosen = ANY_TYPE] = fitting.sort((a, b) => widthOf(a) - widthOf(b));
    const taking = routes.filter((route) => typesOf(route).some((type) => isWithin(chosen, type)));
    return sent || taking.length > 0 ? taking : routes;
  }

  /** A minimal endpoint asks for the type of body that its parameters need. An action does so only for files. */
  private infer({ handler, methods, action, delegate }: CoreRoute): readonly string[] {
    if (!this.context) return [];
    const { machine, host } = this.context;
    if (methods.every((method) => method === 'GET') || (!action && !delegate)) return [];
    const parameters = handler.binding?.parameters ?? [];
    const files = parameters.filter(({ type = '' }) => /^IFormFile(Collection)?\b/.test(type));
    if (action) {
      const isInferred = files.some(({ marker }) => marker === undefined);
      return isInferred && isApiController({ machine, kind: 'mvc', owner: action.controller.type, methods: [] })
        ? FILE_TYPES
        : [];
    }
    if (files.length > 0) return FILE_TYPES;
    if (parameters.some(({ marker, type }) => marker === 'FromForm' || type === 'IFormCollection')) return FORM_TYPES;
    const isService = (type: string): boolean =>
      SERVICE.test(type) ||
      host.serviceCalls.some(({ typeArguments }) => typeArguments.some(({ name }) => name === type));
    const mayInfer = methods.every((method) => /^(POST|PUT|PATCH|\*)$/.test(method));
    const hasBody = parameters.some((parameter) =>
      parameter.marker
        ? parameter.marker === 'FromBody'
        : mayInfer && !isService(parameter.type ?? '') && parameter.origin === BODY,
    );
    return hasBody ? JSON_TYPES : [];
  }
}

/** `application/json` also takes `application/problem+json`. A type with parameters asks for each of them. */
function isWithin(narrow: string, wide: string): boolean {
  const [[inner = '', ...given], [outer = '', ...wanted]] = [partsOf(narrow), partsOf(wide)];
  const [[type, subtype = ''], [wantedType, wantedSubtype = '']] = [inner.split('/'), outer.split('/')];
  const fitsSubtype =
    wantedSubtype === '*' || wantedSubtype === subtype || subtype.endsWith(`+${wantedSubtype.replace(/^\*\+/, '')}`);
  return (wantedType === '*' || wantedType === type) && fitsSubtype && wanted.every((pair) => given.includes(pair));
}

function partsOf(type: string): string[] {
  return type.toLowerCase().replace(/\s/g, '').split(';');
}

function widthOf(type: string): number {
  return type.startsWith('*') ? 3 : type.includes('/*+') ? 1 : type.includes('/*') ? 2 : 0;
}
