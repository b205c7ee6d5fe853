/** Razor Pages that start-up code never maps. */
import type { SetupFault } from '../../../routing/fault';
import { isWithin } from '../../../text/paths';
import { countOf } from '../../../text/prose';
import { isNeverMapped } from '../pages/mounting';
import { PAGE_MAPPING_CALLS } from '../pages/pages';
import type { CheckContext } from './context';

/** The first page of the host's own project stands for all. */
export function unmappedPages({ context, pages, project }: CheckContext): SetupFault[] {
  const own = pages.filter(({ handler }) => isWithin(project.folder, handler.at.file));
  const [first] = own;
  const isUnmapped = first && isNeverMapped(context, PAGE_MAPPING_CALLS);
  if (!isUnmapped) return [];
  const others = own.length > 1 ? ` and ${countOf(own.length - 1, 'other')} get` : ' gets';
  return [{ at: first.handler.at, message: `Start-up code never calls MapRazorPages, so this page${others} 404.` }];
}
