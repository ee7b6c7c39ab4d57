declare const Package: Record<string, object | undefined>;

export function optionalPackage(name: string): object | undefined {
  return Package[name];
}
