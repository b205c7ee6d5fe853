/**
 * Text that cannot be read from source stands in a string as a marker, such as `⟨config.Prefix⟩`.
 * Routers take a marker for a literal, so routes that share one still meet, and routes that do not never do.
 */
import type { Span } from './span';
import { derivedText, type Traced } from './traced';

export const UNKNOWN_MARKER = /⟨([^⟨⟩]*)⟩/g;

/** Two unknowns may share a label only if they are sure to have the same value. */
export function unknownText(label: string, at?: Span): Traced {
  return derivedText(markerOf(unknownLabel(label)), at);
}

export function markerOf(label: string): string {
  return `⟨${label}⟩`;
}

/** Drops every character that some template syntax gives a meaning: `config["Api:Root"]` gives `config.Api.Root`. */
export function unknownLabel(code: string): string {
  return code.match(/\w+/g)?.join('.').slice(-60) ?? 'unknown';
}

export function hasUnknown(value: string): boolean {
  return value.includes('⟨');
}

export function unknownLabels(value: string): string[] {
  return [...value.matchAll(UNKNOWN_MARKER)].map((marker) => marker[1] ?? '');
}
