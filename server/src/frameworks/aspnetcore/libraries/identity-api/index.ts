/** `MapIdentityApi<TUser>()`, which maps the same ten endpoints in .NET 8, 9 and 10. */
import { placeOf } from '../../../../languages/csharp/syntax';
import type { Input } from '../../../../routing/input';
import { textExample } from '../../../../routing/input-values';
import { derivedText } from '../../../../text/traced';
import { withAccess } from '../../access';
import { demandsOf } from '../../demands';
import type { CoreLibrary } from '../../library';
import { endpointRoute } from '../../minimal-routes';
import type { CoreContext, CoreRoute } from '../../model';
import { inStage } from '../../stages';
import { conventionBuilder } from '../../startup/endpoints';
import type { Mapping } from '../../startup/host';

interface Operation {
  readonly method: string;
  readonly path: string;
  readonly name: string;
  /** The type of its body, and the members that the body requires. */
  readonly body?: readonly [type: string, ...members: string[]];
  readonly query?: readonly string[];
}

const OPERATIONS: readonly Operation[] = [
  { method: 'POST', path: '/register', name: 'Register', body: ['RegisterRequest', 'email', 'password'] },
  { method: 'POST', path: '/login', name: 'Login', body: ['LoginRequest', 'email', 'password'] },
  { method: 'POST', path: '/refresh', name: 'Refresh', body: ['RefreshRequest', 'refreshToken'] },
  { method: 'GET', path: '/confirmEmail', name: 'ConfirmEmail', query: ['userId', 'code'] },
  {
    method: 'POST',
    path: '/resendConfirmationEmail',
    name: 'ResendConfirmationEmail',
    body: ['ResendConfirmationEmailRequest', 'email'],
  },
  { method: 'POST', path: '/forgotPassword', name: 'ForgotPassword', body: ['ForgotPasswordRequest', 'email'] },
  {
    method: 'POST',
    path: '/resetPassword',
    name: 'ResetPassword',
    body: ['ResetPasswordRequest', 'email', 'resetCode', 'newPassword'],
  },
  { method: 'POST', path: '/manage/2fa', name: 'TwoFactor', body: ['TwoFactorRequest'] },
  { method: 'GET', path: '/manage/info', name: 'GetInfo' },
  { method: 'POST', path: '/manage/info', name: 'SetInfo', body: ['InfoRequest'] },
];

export const identityApi: CoreLibrary = {
  words: ['MapIdentityApi'],
  start() {
    const mappings: Mapping[] = [];
    return {
      recorded: mappings,
      onCall(site, call) {
        if (site.on !== 'routes' || call.name !== 'MapIdentityApi') return undefined;
        const mapping = { call, group: site.group, conventions: [], conditions: call.conditions };
        mappings.push(mapping);
        return conventionBuilder(mapping.conventions);
      },
      endpoints: (context) =>
        inStage(context, ['identity-api'], [], (own) => ({
          routes: mappings.flatMap((mapping) => OPERATIONS.map((operation) => routeOf(own, mapping, operation))),
          templates: [],
        })),
    };
  },
};

function routeOf(context: CoreContext, mapping: Mapping, operation: Operation): CoreRoute {
  const { method, path, name } = operation;
  const template = { text: derivedText(path), at: placeOf(mapping.call.nameAt), isPrefix: false };
  const conditions = mapping.conditions.filter((condition) => !context.host.preconditions.has(condition));
  const route = endpointRoute(context, { ...mapping, conditions, template, methods: [method], isFallback: false });
  const handler = { ...route.handler, name: `IdentityApi.${name}`, inputs: () => inputsOf(operation) };
  const contentTypes = operation.body ? ['application/json'] : [];
  return withAccess(
    context,
    { ...route, handler, contentTypes, demands: demandsOf(route.hosts, contentTypes) },
    () => ({
      attributes: [],
      marks: path.startsWith('/manage/') ? [{ kind: 'requires', by: [] }] : [],
    }),
  );
}

function inputsOf({ body, query = [] }: Operation): Input[] {
  const text = (name: string, source: Input['in']): Input => ({
    name,
    in: source,
    type: 'string',
    isRequired: true,
    example: textExample(name),
  });
  if (!body) return query.map((name) => text(name, 'query'));
  const [type, ...names] = body;
  const members = names.map((name) => text(name, 'body'));
  const example = Object.fromEntries(members.map((member) => [member.name, member.example]));
  return [{ name: 'request', in: 'body', type, isRequired: true, example, members }];
}
