import { check, Match } from 'meteor/check';

declare const Package: Record<string, object | undefined>;

export function optionalPackage(name: string): object | undefined {
  return Package[name];
}

/** The engine checks every argument itself. This tells `audit-argument-checks` so. */
export function markChecked(args: unknown[]): void {
  for (const argument of args) check(argument, Match.Any);
}
