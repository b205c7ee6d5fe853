/** Builds the repairs of templates, and errors that have one. */
import type { Range } from '../text/span';
import type { Repair, TemplateError } from './tree';

export function rewrite({ start, end }: Range, text: string, title: string = `Write '${text}'`): Repair {
  return { title, edits: [{ start, end, text }] };
}

/** An error whose whole range is to become `text`. */
export function repairable(
  kind: TemplateError['kind'],
  range: Range,
  message: string,
  title: string,
  text: string,
): TemplateError {
  return { kind, start: range.start, end: range.end, message, repairs: [rewrite(range, text, title)] };
}

export function removable(start: number, end: number, message: string, title: string): TemplateError {
  return repairable('syntax', { start, end }, message, title, '');
}
