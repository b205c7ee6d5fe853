/** Where packages, and code that is not followed, may give a link a target or a value. */
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { textOf } from '../../../languages/sources';
import type { LinkRole } from '../../../routing/links/link';
import { parametersOf } from '../../../templates/tree';
import { once } from '../../../text/keyed';
import { isWithin } from '../../../text/paths';
import type { Span } from '../../../text/span';
import { hasUnknown } from '../../../text/unknown';
import { isSetByCode } from '../../dotnet/binding/other-uses';
import type { LinkTable } from '../../dotnet/links/dialect';
import type { LinkedApplication } from './table';

/** MVC takes controllers and pages from every package that refers to it. These are known to have none. */
const PLAIN_PACKAGE =
  /^(?!.*\.UI$)(Microsoft|System|Azure|AWSSDK|Asp\.Versioning|AutoMapper|Ardalis|Autofac|BuildBundlerMinifier|CsvHelper|Dapper|FluentValidation|Google|Grpc|Humanizer|MailKit|Mapster|Markdig|MediatR|MimeKit|MongoDB|Newtonsoft|NLog|NodaTime|Npgsql|NSwag|OpenTelemetry|Polly|Pomelo|Scalar|Scrutor|SendGrid|Serilog|SixLabors|StackExchange|StyleCop|Swashbuckle|UriGeneration|X\.PagedList)(\.|$)/i;
const PACKAGE_AREA = /^(Identity|MicrosoftIdentity|AzureAD(B2C)?)$/i;
const GENERATORS = [
  'LinkGenerator',
  'IUrlHelperFactory',
  'UrlHelperFactory',
  'UrlHelperBase',
  'IUrlHelper',
  'AnchorTagHelper',
];
const OWN_GENERATOR = new RegExp(`\\bclass\\s+\\w+\\s*(\\([^{]*\\))?\\s*:[^{(]*\\b(${GENERATORS.join('|')})\\b`);

export function blindSpots(application: LinkedApplication): Pick<LinkTable, 'mayDeclare' | 'mayInherit' | 'maySupply'> {
  const { context, members, routes } = application;
  const { host, machine } = context;
  const { compilation } = machine;
  const { sources } = compilation;
  const textsWith = (words: readonly string[]): string[] =>
    compilation.pathsMentioning(...words).map((path) => sources.read(path, textOf) ?? '');
  const isWhole = host.hasStartUp && !host.mayAddControllers;
  const hasPlainPackages = once(() =>
    members.every(({ dependencies }) => dependencies.every((name) => PLAIN_PACKAGE.test(name))),
  );
  const hasUnreadNames = once(() =>
    routes.some(({ name, conventions, action }) =>
      name
        ? hasUnknown(name.text)
        : (action?.unresolved ??
          action?.controller.unresolved ??
          conventions.some((call) => /^(WithName|Add|Finally)$/.test(call.name))),
    ),
  );
  const hasOwnGenerator = once(() => textsWith(GENERATORS).some((text) => OWN_GENERATOR.test(text)));

  /** A library's link may be meant for another host that has the library. */
  const isElsewhere = (role: LinkRole, name: string, { file }: Span): boolean => {
    if (members[0] && isWithin(members[0].folder, file) && host.hasStartUp) return false;
    if (role === 'page') return sources.pathsEnding(`${name}.cshtml`).length > 0;
    const paths = role === 'controller' ? sources.declaring(`${name}Controller`) : sources.mentioning(name);
    return role !== 'action' && paths.some((path) => !members.some(({ folder }) => isWithin(folder, path)));
  };
  /** In code that start-up code is not seen to reach. */
  const isWrittenAsName = (name: string): boolean => {
    const written = name.replace(/\W/g, '.');
    const naming = new RegExp(
      `(WithName\\(|Name(Metadata|Attribute)\\(|Map\\w*Route\\((\\s*name:)?)\\s*("${written}"|nameof\\([\\w.]*\\b${written}\\))`,
      'i',
    );
    return (
      !routes.some((route) => route.name?.text.toLowerCase() === name.toLowerCase()) &&
      textsWith([name]).some((text) => naming.test(text))
    );
  };
  return {
    mayDeclare(role, name, link, isNear) {
      if (isElsewhere(role, name, link)) return true;
      if (role === 'route') {
        // A plug-in that refers to its host is read without the host's start-up code, which names most routes.
        const isHidden = isNear ? !host.hasStartUp && members.length > 1 : !isWhole || !host.isComplete;
        return isHidden || hasUnreadNames() || isWrittenAsName(name);
      }
      if (role === 'action')
        return host.hasModelProviders || application.controllers.some(({ unresolved }) => unresolved);
      return !isWhole || (role === 'area' && PACKAGE_AREA.test(name)) || (!isNear && !hasPlainPackages());
    },
    mayInherit: (type, link) =>
      !/^(Controller(Base)?)?$/.test(lineageOf(compilation, type).externalBase ?? '') ||
      isElsewhere('controller', type.name.replace(/Controller$/, ''), link),
    // Asp.Versioning and Finbuckle wrap the generator, to pass on the version and the tenant.
    maySupply: ({ template }, key) =>
      key === '__tenant__' ||
      isSetByCode(compilation, key) ||
      parametersOf(template).some(
        ({ name, constraints }) =>
          name.toLowerCase() === key && constraints.some((use) => /^apiVersion$/i.test(use.name)),
      ) ||
      (/culture|lang|locale|tenant|version/.test(key) && hasOwnGenerator()),
  };
}
