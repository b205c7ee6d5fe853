/** What the rules for Web API 2 and MVC 5 share: they skip other applications, and their examples have one shape. */
import { NAMESPACES, isClassicApplication, type ClassicApplication, type Flavor } from '../../frameworks/classic/model';
import type { Finding, Rule, RuleContext } from '../rule';

export function defineClassicRule(
  rule: Omit<Rule, 'check'> & { check(application: ClassicApplication, context: RuleContext): Iterable<Finding> },
): Rule {
  return {
    ...rule,
    check: (application, context) => (isClassicApplication(application) ? rule.check(application, context) : []),
  };
}

/** An application that registers these routes and has these controllers; in both, `wrong` becomes `right`. */
export function classicExample(
  flavor: Flavor,
  routes: string,
  controllers: string,
  wrong: string,
  right: string,
): Rule['example'] {
  const using = `using ${NAMESPACES[flavor]};\n\n`;
  const register =
    flavor === 'webapi'
      ? 'WebApiConfig\n{\n    public static void Register(HttpConfiguration config)'
      : 'RouteConfig\n{\n    public static void RegisterRoutes(RouteCollection routes)';
  const faulty = {
    [flavor === 'webapi' ? 'WebApiConfig.cs' : 'RouteConfig.cs']:
      `${using}public static class ${register}\n    {\n        ${routes}\n    }\n}`,
    'Controllers.cs': using + controllers,
  };
  const changed = Object.entries(faulty).filter(([, text]) => text.includes(wrong));
  return { faulty, fixed: Object.fromEntries(changed.map(([name, text]) => [name, text.replace(wrong, () => right)])) };
}
