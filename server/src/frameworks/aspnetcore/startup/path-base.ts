/** `UsePathBase`, which takes a prefix off requests, and counts for routing only if it comes first. */
import type { Call } from '../../../languages/csharp/evaluation/values';
import { derivedText, notesIn, type Traced } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import type { Project } from '../../dotnet/projects/projects';
import { majorVersionOf } from '../version';
import { mainPipeline, type Host } from './host';
import { mapperOutOfSight } from './outside-calls';

/** It may hold markers of unknown text. */
export function pathBaseOf(call: Call): string {
  return baseText(call).value.replace(/\/$/, '');
}

/** Sentences on the setting that the path base comes from. */
export function pathBaseNotes({ pipeline, pathBase }: Host): string[] {
  const call = pipeline.findLast((use) => use.call.name === 'UsePathBase')?.call;
  return call && pathBase ? notesIn([baseText(call)]) : [];
}

function baseText({ arguments: [first], frame }: Call): Traced {
  const inner = first?.value.kind === 'object' ? first.value.arguments[0] : first;
  return inner ? frame.machine.textOf(inner.value, inner.at) : derivedText('');
}

export function routedPathBase(host: Host, project: Project): string | undefined {
  const call = host.pipeline.findLast((use) => use.call.name === 'UsePathBase')?.call;
  const base = call && !isBaseTooLate(host, project, call) ? pathBaseOf(call) : '';
  return base === '' || hasUnknown(base) ? undefined : base;
}

/** From .NET 7 on, `WebApplication` routes again once the base is off. */
export function isBaseTooLate(host: Host, project: Project, call: Call): boolean {
  const main = mainPipeline(host);
  const routing = main.findIndex(({ name }) => name === 'UseRouting');
  if (!main.includes(call) || (host.isWebApplication && majorVersionOf(project) !== 6)) return false;
  if (routing < 0) return host.isWebApplication && !mapperOutOfSight(host);
  return (
    routing < main.indexOf(call) &&
    !main.slice(main.indexOf(call)).some(({ name }) => /^Use(Routing|Mvc\w*)$/.test(name))
  );
}
