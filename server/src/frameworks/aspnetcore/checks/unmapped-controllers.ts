/** Controllers that start-up code never maps. */
import { placeOf } from '../../../languages/csharp/syntax';
import type { SetupFault } from '../../../routing/fault';
import { listOf } from '../../../text/prose';
import { descriptorsOf } from '../controllers/action-routes';
import { areControllersMapped, callBefore, type CheckContext } from './context';

/** A host that only shares a library with the one that serves its controllers is not at fault. */
export function unmappedControllers(checked: CheckContext): SetupFault[] {
  if (areControllersMapped(checked)) return [];
  const { context, project, controllers } = checked;
  const { serviceCalls, runs, endpoints, mappings } = context.host;
  const adding = serviceCalls.find(({ name }) => /^Add(Controllers(WithViews)?|Mvc(Core)?)$/.test(name));
  const isAskedFor = adding?.name === 'AddControllers' && project.compiles(adding.at.file);
  const meant = controllers.filter(
    ({ type, actions, unresolved, conditions }) =>
      actions.length > 0 && !unresolved && conditions.length === 0 && (isAskedFor || type.assembly === project),
  );
  const [first] = meant;
  if (!first) return [];
  const needsPattern = meant.some(({ actions }) =>
    actions.flatMap(descriptorsOf).some(({ written }) => written.length === 0),
  );
  const missing = needsPattern ? 'MapDefaultControllerRoute' : 'MapControllers';
  const sibling = [...mappings, ...endpoints].find(({ group, conditions }) => !group.parent && conditions.length === 0);
  const names = listOf(meant.map(({ type }) => type.name));
  return [
    {
      at: placeOf(adding && project.compiles(adding.at.file) ? adding.nameAt : first.type.parts[0].nameAt),
      message: `Start-up code never calls ${needsPattern ? 'MapControllerRoute' : missing}, so every request for ${names} gets 404.`,
      insertion: adding && callBefore(runs.at(-1) ?? sibling?.call, `${missing}()`),
    },
  ];
}
